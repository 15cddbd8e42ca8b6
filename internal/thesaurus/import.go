package thesaurus

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/dottrina/dottrina/internal/italian"
	"github.com/dottrina/dottrina/internal/plaintext"
	"github.com/dottrina/dottrina/internal/rdf"
	"github.com/dottrina/dottrina/internal/sheet"
)

var (
	// ErrNoThesaurus marks a file that holds something else.
	ErrNoThesaurus = errors.New("no thesaurus found")
	// ErrBadName marks a name that cannot be part of an address.
	ErrBadName = errors.New(`the name of a thesaurus is up to 64 small letters, digits, "-" and "_"`)

	validName = regexp.MustCompile(`^[a-z0-9][a-z0-9_-]{0,63}$`)
	notInName = regexp.MustCompile(`[^a-z0-9]+`)
)

// CheckName returns [ErrBadName] unless a thesaurus may be called so.
func CheckName(name string) error {
	if !validName.MatchString(name) {
		return fmt.Errorf("%.80q: %w", name, ErrBadName)
	}
	return nil
}

// NameOf makes a name from that of a file: "eurovoc-4-6" from "EuroVoc 4.6.rdf.gz". It may be empty.
func NameOf(file string) string {
	name := strings.TrimSuffix(strings.ToLower(path.Base(strings.ReplaceAll(file, `\`, "/"))), ".gz")
	return slug(strings.TrimSuffix(name, path.Ext(name)))
}

func slug(text string) string {
	text = strings.Trim(notInName.ReplaceAllString(italian.Fold(text), "-"), "-")
	return strings.TrimRight(text[:min(len(text), 64)], "-")
}

// An Imported is a thesaurus as its files give it, without edits.
type Imported struct {
	*Thesaurus
	// Notes tell of what was kept but not understood.
	Notes []string
}

// A FileError says which of the files, counting from 0, is at fault.
type FileError struct {
	error
	Index int
}

func (e FileError) Unwrap() error { return e.error }

// Parse makes one thesaurus of some files. Each is SKOS in any syntax of RDF, a spreadsheet, or part of
// the DoGi classification, gzipped or not: its content tells which. A fault at a known line is an
// [rdf.SyntaxError].
func Parse(name string, files ...io.Reader) (*Imported, error) {
	if err := CheckName(name); err != nil {
		return nil, err
	}
	p := parsing{base: "urn:dottrina:vocabulary:" + name + "/", dogi: dogi{labels: map[string]string{}}}
	for i, file := range files {
		if err := p.read(file, i); err != nil {
			return nil, FileError{err, i}
		}
	}
	t := Read(name, append(p.triples, p.dogi.triples()...))
	isScheme := func(t rdf.Triple) bool { return t.Object == rdf.IRI(rdf.SKOS+"ConceptScheme") }
	if len(t.Concepts) == 0 && !slices.ContainsFunc(t.Triples, isScheme) {
		return nil, fmt.Errorf("%w: no triple names a SKOS concept or scheme", ErrNoThesaurus)
	}
	return &Imported{t, p.notes}, nil
}

type parsing struct {
	base    string // for concepts that have no URI
	triples []rdf.Triple
	dogi    dogi
	notes   []string
}

func (p *parsing) read(file io.Reader, index int) error {
	data, err := rdf.Inflate(file)
	if err != nil {
		return err
	}
	if _, isRDF := rdf.Detect(data); !isRDF {
		return p.readOther(data)
	}
	triples, err := rdf.Parse(data, p.base)
	for i := 0; index > 0 && i < len(triples); i++ { // each file has its own blank nodes
		for _, term := range []*rdf.Term{&triples[i].Subject, &triples[i].Object} {
			if term.Kind == rdf.BlankKind {
				term.Value += "-" + strconv.Itoa(index)
			}
		}
	}
	p.triples = append(p.triples, triples...)
	return err
}

func (p *parsing) readOther(data []byte) error {
	const maxRow, formats = 1 << 20, "give RDF/XML, Turtle, N-Triples, a table in CSV, or the DoGi tree"
	data, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), data)
	switch text := bytes.TrimSpace(data); {
	case err != nil:
		return err
	case len(text) == 0:
		return fmt.Errorf("%w: the file is empty", ErrNoThesaurus)
	case bytes.HasPrefix(text, []byte("PK\x03\x04")), bytes.HasPrefix(text, []byte("\xD0\xCF\x11\xE0")):
		return fmt.Errorf("%w: this is a workbook or an archive; save it as CSV, or unpack it", ErrNoThesaurus)
	case bytes.IndexByte(text, 0) >= 0:
		return fmt.Errorf("%w: this is binary, or UTF-16 with no byte-order mark; %s", ErrNoThesaurus, formats)
	case text[0] == '{', text[0] == '[':
		if text, err = plaintext.ReadAll(bytes.NewReader(data)); err != nil {
			return err
		}
		return p.dogi.readTree(bytes.TrimSuffix(text, []byte("\x1a")))
	}
	s, err := sheet.Open(bufio.NewReaderSize(bytes.NewReader(data), maxRow), maxRow, func(key string) bool {
		return columnOf(key).field != "" || slices.Contains(dogiColumns, key)
	})
	if err != nil {
		return fmt.Errorf("%w: %s", ErrNoThesaurus, formats)
	}
	if at, isDoGi := labelColumns(s); isDoGi {
		return p.dogi.readLabels(s, at)
	}
	triples, notes, err := readTable(s, p.base)
	p.triples, p.notes = append(p.triples, triples...), append(p.notes, notes...)
	return err
}

// Export writes all the triples of the thesaurus, edits included, or else nothing.
func (t *Thesaurus) Export(w io.Writer, syntax rdf.Syntax) error {
	return rdf.Write(w, syntax, t.Triples, rdf.Prefix{Name: "dottrina", Namespace: Own},
		rdf.Prefix{Name: "skosxl", Namespace: skosXL})
}
