package rdf

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"

	"github.com/dottrina/dottrina/internal/plaintext"
	"github.com/dottrina/dottrina/internal/xmlscan"
)

// The limits of a document.
const (
	// MaxSize is in bytes, after inflation.
	MaxSize    = 256 << 20
	MaxTriples = 3_000_000
	maxDepth   = 100
	// Prefixes, bases and entities may make a document this many times longer, and by a megabyte.
	maxExpansion = 50
)

// A SyntaxError is a fault in a document, or the place where it passes a limit.
type SyntaxError struct {
	Line    int
	Problem string
}

func (e *SyntaxError) Error() string { return fmt.Sprintf("line %d: %s", e.Line, e.Problem) }

// ErrTooLarge marks a file that passes [MaxSize].
var ErrTooLarge = fmt.Errorf("it holds more than %d MB: split it", MaxSize>>20)

// Inflate returns the content of a file that may be gzipped.
func Inflate(r io.Reader) ([]byte, error) { return inflate(r, MaxSize) }

func inflate(r io.Reader, limit int) (data []byte, err error) {
	in := bufio.NewReader(r)
	r = in
	if magic, _ := in.Peek(2); string(magic) == "\x1f\x8b" { // the next read meets an error again
		if r, err = gzip.NewReader(in); err != nil {
			return nil, fmt.Errorf("damaged gzip file: %w", err)
		}
	}
	if data, err = io.ReadAll(io.LimitReader(r, int64(limit)+1)); err != nil {
		return nil, fmt.Errorf("cannot read it to its end: %w", err)
	} else if len(data) > limit {
		return nil, ErrTooLarge
	}
	return data, nil
}

var (
	// A tag is told from an IRI in brackets by the space before its attributes.
	xmlStart    = regexp.MustCompile(`^\s*<([?!]|[\pL_][\pL\d:._-]*\s+[\w:.-]+\s*=|(?i:html)>)`)
	turtleStart = regexp.MustCompile(`^(\s|#[^\r\n]*[\r\n])*` +
		`(@(?i:prefix|base)|(?i:prefix)\s+\S*:|(?i:base)\s*<|<|_:|[\[(]\s*[<a\]]|[\w-]*:\S*\s+(a\s|<|[\w-]*:))`)
	// A file whose first line is mistyped should still hear of a syntax error.
	turtleLine = regexp.MustCompile(`(?m)^(@prefix\s|<\S+>\s+<)`)
)

// Detect tells the syntax of a document from its start. N-Triples, being part of Turtle, counts as that.
func Detect(data []byte) (_ Syntax, isRDF bool) {
	// Without its zero bytes, UTF-16 shows its ASCII.
	head := bytes.ReplaceAll(data[:min(len(data), 1<<16)], []byte{0}, nil)
	for _, mark := range []string{"\uFEFF", "\xFF\xFE", "\xFE\xFF"} {
		head = bytes.TrimPrefix(head, []byte(mark))
	}
	if xmlStart.Match(head) {
		return XML, true
	}
	return Turtle, turtleStart.Match(head) || turtleLine.Match(head)
}

// Parse reads RDF/XML, Turtle or N-Triples. Relative IRIs go by base, unless the document has its own.
// Blank nodes get new labels. A triple that is stated twice comes twice.
func Parse(data []byte, base string) ([]Triple, error) {
	if len(data) > MaxSize {
		return nil, ErrTooLarge
	}
	read := parseTurtle
	if syntax, _ := Detect(data); syntax == XML {
		text, err := xmlscan.Decode(data)
		if err != nil {
			return nil, err
		}
		data, read = []byte(text), parseXML
	}
	text, err := plaintext.ReadAll(bytes.NewReader(data)) // Windows-1252 may pass for UTF-8 in any syntax
	if err != nil {
		return nil, err
	}
	return read(strings.TrimSuffix(string(text), "\x1a"), base) // DOS ended a file with Ctrl-Z
}

// A graph gathers what a reader finds, within the limits. It keeps the first error, after which the
// reader sees the end of its input, and so need not check at each step.
type graph struct {
	triples []Triple
	err     error
	line    func() int

	labelled      map[string]Term
	blanks, depth int
	allowance     int // bytes that abbreviations may still stand for
}

func newGraph(text string, line func() int) graph {
	allowance := min(len(text), MaxSize*4/maxExpansion)*maxExpansion + 1<<20
	return graph{line: line, labelled: map[string]Term{}, allowance: allowance}
}

func (g *graph) failf(format string, args ...any) {
	if g.err == nil {
		g.err = &SyntaxError{g.line(), fmt.Sprintf(format, args...)}
	}
}

func (g *graph) result() ([]Triple, error) {
	if g.err != nil {
		return nil, g.err
	}
	return g.triples, nil
}

func (g *graph) add(subject, predicate, object Term) {
	if g.triples = append(g.triples, Triple{subject, predicate, object}); len(g.triples) > MaxTriples {
		g.failf("there are more than %d triples: split the file", MaxTriples)
	}
}

func (g *graph) spend(bytes int) {
	if g.allowance -= bytes; g.allowance < 0 {
		g.failf("prefixes or entities expand the document beyond the limit")
	}
}

func (g *graph) iri(namespace, local string) Term {
	g.spend(len(namespace) + len(local))
	return IRI(namespace + local)
}

func (g *graph) resolved(base, reference string) Term {
	if !hasScheme(reference) {
		g.spend(len(base))
	}
	return IRI(resolve(base, reference))
}

// descend counts one more level of nesting, and returns what ends it.
func (g *graph) descend() (ascend func()) {
	if g.depth++; g.depth > maxDepth {
		g.failf("nested more than %d deep", maxDepth)
	}
	return func() { g.depth-- }
}

func (g *graph) blank() Term {
	g.blanks++
	return Term{Kind: BlankKind, Value: "b" + strconv.Itoa(g.blanks)}
}

func (g *graph) blankCalled(label string) Term {
	if _, ok := g.labelled[label]; !ok {
		g.labelled[label] = g.blank()
	}
	return g.labelled[label]
}

func (g *graph) list(items []Term) Term {
	head := IRI(RDF + "nil")
	for i := len(items) - 1; i >= 0 && g.err == nil; i-- {
		cell := g.blank()
		g.add(cell, IRI(RDF+"first"), items[i])
		g.add(cell, IRI(RDF+"rest"), head)
		head = cell
	}
	return head
}

// lineAt counts lines that end in LF, CRLF or CR.
func lineAt(text string, offset int) int {
	text = text[:min(offset, len(text))]
	return 1 + strings.Count(text, "\n") + strings.Count(text, "\r") - strings.Count(text, "\r\n")
}

var languageTag = regexp.MustCompile(`^[a-zA-Z]+(-[a-zA-Z0-9]+)*`)

func isLanguageTag(s string) bool { return languageTag.FindString(s) == s }

// ErrNotRDF marks XML of another kind.
var ErrNotRDF = errors.New("this XML is not RDF")
