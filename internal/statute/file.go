package statute

import (
	"bufio"
	"cmp"
	"compress/gzip"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/ingest"
	"github.com/dottrina/dottrina/internal/structure"
)

// MaxSize is that of the largest file, in bytes, once it is unzipped.
const MaxSize = 128 << 20

// Options are what the operator says of some files. They are kept with each.
type Options struct {
	// URN names the act, in any way that [Resolve] reads.
	URN string `json:"urn,omitempty"`
	// Date is the day from which the text stands: the amendments until then are in it.
	Date act.Date `json:"date,omitempty"`
	// Class and ClassFile are as in [structure.Options].
	Class     string `json:"class,omitempty"`
	ClassFile []byte `json:"classFile,omitempty"`
}

// A file is a text of an act, or of one of its articles. Its exported fields are its stored head.
type file struct {
	Name    string  `json:"name"`
	Options Options `json:"options"`
	Digest  string  `json:"digest"`
	// Says is what the file and its options say of the act. It has no body.
	Says act.Act `json:"says"`
	// Article is the number of the article, if the file holds that and nothing else.
	Article  string `json:"article,omitempty"`
	Articles int    `json:"articles"`

	// These are set until the file is stored. calledItself is its own name, if Options gave it another.
	source, tree []byte
	calledItself cite.ID
}

// stated is the day that the file is for. It is empty if nobody has said.
func (f *file) stated() act.Date { return cmp.Or(f.Options.Date, f.Says.AsOf) }

func (f *file) key() string { return string(f.stated()) + " " + f.Article }

func (f *file) isWhole() bool { return f.Article == "" }

func (f *file) isNew() bool { return f.source != nil }

// load returns the bytes of a file, unzipped.
func load(f ingest.File) ([]byte, error) {
	opened, err := f.Open()
	if err != nil {
		return nil, err
	}
	defer func() { _ = opened.Close() }()
	buffered := bufio.NewReader(opened)
	var r io.Reader = buffered
	if magic, _ := buffered.Peek(2); string(magic) == "\x1f\x8b" {
		if r, err = gzip.NewReader(r); err != nil {
			return nil, refuse("damaged", "its gzip is damaged: %v", err)
		}
	}
	data, err := io.ReadAll(io.LimitReader(r, MaxSize+1))
	switch {
	case err != nil:
		return nil, refuse("damaged", "it cannot be read to its end: %v", err)
	case len(data) > MaxSize:
		return nil, refuse("size", "it is larger than %d MB, which no act is", MaxSize>>20)
	}
	return data, nil
}

// read finds the act in some bytes. It may come out with no ID.
func read(name string, data []byte, o Options) (*file, error) {
	a, err := structure.Read(data, structure.Options{Class: o.Class, ClassFile: o.ClassFile})
	if errors.Is(err, structure.ErrNotAnAct) {
		return nil, refuse("not_an_act", "%v", err)
	} else if err != nil {
		return nil, err
	}
	f := &file{
		Name: name, Options: o, Digest: fmt.Sprintf("%x", sha256.Sum256(data)), Says: *a,
		source: data, tree: encode(a.Body),
	}
	f.Says.Body, f.Says.ID = nil, a.ID.Work()
	var last *act.Node
	for n := range a.Body.Own() {
		if n.Kind == act.Article {
			f.Articles, last = f.Articles+1, n
		}
	}
	if f.Articles == 1 && holdsOnly(a.Body, last) {
		f.Article = last.Number
	}
	if id, enacted, err := resolve(a.URN); a.ID == "" && err == nil {
		f.Says.ID, f.Says.Enacted = id.Work(), cmp.Or(a.Enacted, enacted)
	}
	if o.URN == "" {
		return f, nil
	}
	id, enacted, err := resolve(o.URN)
	if id = id.Work(); f.Says.ID != id && f.Says.ID != "" {
		f.calledItself, f.Says.Enacted = f.Says.ID, cmp.Or(enacted, f.Says.Enacted)
	}
	if f.Says.ID != id {
		f.Says.ID, f.Says.URN = id, ""
	}
	f.Says.Enacted = cmp.Or(f.Says.Enacted, enacted)
	return f, err
}

// holdsOnly reports whether a node is an article, or only the divisions round it.
func holdsOnly(n, article *act.Node) bool {
	return n == article || len(n.Children) == 1 && holdsOnly(n.Children[0], article)
}
