package xmlscan

import (
	"encoding/xml"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/dottrina/dottrina/internal/testenv"
)

// referenceTree reads the first element of doc with encoding/xml. It returns nil for what that
// refuses, and for the few things that it accepts although XML does not.
func referenceTree(doc string) *Node {
	d := xml.NewDecoder(strings.NewReader(doc))
	var open []*Node
	for {
		token, err := d.Token()
		if err != nil || len(open) >= DefaultMaxDepth {
			return nil
		}
		switch token := token.(type) {
		case xml.Directive:
			return nil
		case xml.StartElement:
			n := referenceNode(token)
			if n == nil {
				return nil
			}
			if len(open) > 0 {
				open[len(open)-1].Children = append(open[len(open)-1].Children, n)
			}
			open = append(open, n)
		case xml.CharData:
			if strings.ContainsRune(string(token), utf8.RuneError) {
				return nil // may stand for a reference to a surrogate
			}
			for _, n := range open {
				n.Text += string(token)
			}
		case xml.EndElement:
			if len(open) == 1 {
				return open[0]
			}
			open = open[:len(open)-1]
		}
	}
}

func referenceNode(start xml.StartElement) *Node {
	n := &Node{Name: Name{start.Name.Space, start.Name.Local}}
	if strings.Contains(n.Name.Local, ":") || strings.HasPrefix(n.Name.Local, "xml") ||
		strings.Contains(n.Name.Space, "XML/1998") || n.Name.Space == "xmlns" {
		return nil
	}
	for _, a := range start.Attr {
		if strings.Contains(a.Name.Local, ":") || strings.ContainsRune(a.Value, utf8.RuneError) {
			return nil
		}
		if a.Name.Space != "xmlns" && a.Name != (xml.Name{Local: "xmlns"}) {
			n.Attrs = append(n.Attrs, Attr{a.Name.Local, a.Value})
		}
	}
	return n
}

// encoding/xml leaves out the folding of white space in attributes that XML asks for.
var foldAttrs = cmp.Options{
	cmpopts.IgnoreUnexported(Node{}),
	cmp.Transformer("attr", func(a Attr) [2]string { return [2]string{a.Name, fold(a.Value)} }),
	cmp.Transformer("name", func(n Name) [2]string { return [2]string{fold(n.Space), n.Local} }),
}

var fold = strings.NewReplacer("\n", " ", "\t", " ", "\r", " ").Replace

func FuzzAgainstEncodingXML(f *testing.F) {
	f.Add(`<?xml version="1.0"?><a xmlns="u" xmlns:p="v"><p:b c='&#65;'>x&amp;<![CDATA[<]]></p:b><!--c--></a>`)
	f.Add("<a>\r\n<a/><a b = \"\n\"></a ></a>")
	f.Add("<a>&x;\xff<b></a>")
	f.Fuzz(func(t *testing.T, doc string) {
		s := New(doc)
		s.Root()
		got := s.Tree()
		if !utf8.ValidString(got.Text) {
			t.Fatalf("text %q is not UTF-8", got.Text)
		}
		written := "<r>" + string(got.AppendXML(nil)) + "</r>"
		if xml.Unmarshal([]byte(written), new(struct{})) != nil {
			t.Fatalf("wrote ill-formed %q", written)
		}
		cutter := New(doc)
		cutter.Root()
		again := New(string(cutter.Cut()))
		again.Root()
		if want := referenceTree(doc); want != nil {
			if diff := cmp.Diff(want, got, foldAttrs); diff != "" || s.Err() != nil {
				t.Fatal(diff, s.Err())
			}
			if diff := cmp.Diff(got, again.Tree(), foldAttrs); diff != "" {
				t.Fatalf("after Cut: %s", diff)
			}
		}
	})
}

func TestCorpusReadsAsWithEncodingXML(t *testing.T) {
	files, _ := filepath.Glob(filepath.Join(testenv.Corpus(t, "oai"), "*.xml"))
	compared := 0
	for _, file := range files {
		data, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		if len(data) > 100<<10 {
			continue
		}
		want := referenceTree(string(data))
		if want == nil {
			continue
		}
		s := NewStream(strings.NewReader(string(data)))
		s.Root()
		if !cmp.Equal(want, s.Tree(), foldAttrs) || s.Err() != nil {
			t.Errorf("%s reads differently (%v)", filepath.Base(file), s.Err())
		}
		compared++
	}
	if compared < 40 {
		t.Errorf("compared only %d files", compared)
	}
}
