package rdf

import (
	"bufio"
	"encoding/hex"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"
)

// A Syntax is named by the usual ending of its files.
type Syntax string

// The syntaxes.
const (
	Turtle   Syntax = "ttl"
	XML      Syntax = "rdf"
	NTriples Syntax = "nt"
)

// MediaType is the syntax's type in HTTP. It is empty if s is none of the three.
func (s Syntax) MediaType() string {
	return map[Syntax]string{
		Turtle: "text/turtle", XML: "application/rdf+xml", NTriples: "application/n-triples",
	}[s]
}

// A Prefix abbreviates a namespace.
type Prefix struct{ Name, Namespace string }

var usualPrefixes = []Prefix{
	{"rdf", RDF}, {"rdfs", RDFS}, {"xsd", XSD}, {"owl", OWL}, {"skos", SKOS}, {"dct", DCT},
}

// A layout is what differs between the syntaxes. Each method returns the text to write.
type layout interface {
	opening() string
	// statement is given the triple before t, which is nil for the first.
	statement(t Triple, previous *Triple) (string, error)
	closing(last *Triple) string
}

// A Writer writes triples one by one, in constant memory. Those that follow each other with the same
// subject are grouped.
type Writer struct {
	out    *bufio.Writer
	layout layout
	last   *Triple
}

// NewWriter starts a document. The prefixes add to those of this package's namespaces, and must have
// other names.
func NewWriter(w io.Writer, syntax Syntax, prefixes ...Prefix) *Writer {
	writer := &Writer{out: bufio.NewWriterSize(w, 1<<16), layout: nTriplesLayout{}}
	switch prefixes = slices.Concat(usualPrefixes, prefixes); syntax {
	case Turtle:
		writer.layout = turtleLayout(prefixes)
	case XML:
		writer.layout = xmlLayout(prefixes)
	case NTriples:
	}
	_, _ = writer.out.WriteString(writer.layout.opening()) // the buffer keeps its error
	return writer
}

// Write adds a triple. One that the syntax cannot hold is an error, and leaves the document as it was.
func (w *Writer) Write(t Triple) error {
	switch {
	case t.Subject.Kind == LiteralKind, t.Predicate.Kind != IRIKind:
		return fmt.Errorf("%s %s cannot start a triple", t.Subject, t.Predicate)
	case t.Object.Lang != "" && !isLanguageTag(t.Object.Lang):
		return fmt.Errorf("%s of %s: %q is not a language tag", t.Predicate, t.Subject, t.Object.Lang)
	}
	text, err := w.layout.statement(t, w.last)
	if err == nil {
		w.last = &t
		_, err = w.out.WriteString(text)
	}
	return err
}

// Close ends the document. It does not close what is written to.
func (w *Writer) Close() error {
	_, _ = w.out.WriteString(w.layout.closing(w.last)) // Flush has the error
	return w.out.Flush()
}

// Write writes a whole graph, or nothing if the syntax cannot hold all of it.
func Write(w io.Writer, syntax Syntax, triples []Triple, prefixes ...Prefix) error {
	for _, out := range []io.Writer{io.Discard, w} {
		writer := NewWriter(out, syntax, prefixes...)
		for _, t := range triples {
			if err := writer.Write(t); err != nil {
				return err
			}
		}
		if err := writer.Close(); err != nil {
			return err
		}
	}
	return nil
}

// String returns the term as N-Triples writes it.
func (t Term) String() string {
	switch {
	case t.Kind == IRIKind:
		return "<" + escaped(t.Value, isBarredFromIRI, "") + ">"
	case t.Kind == BlankKind:
		return "_:" + safeLabel(t.Value)
	case t.Lang != "":
		return quote(t.Value) + "@" + t.Lang
	case t.Datatype != "":
		return quote(t.Value) + "^^" + IRI(t.Datatype).String()
	}
	return quote(t.Value)
}

// String returns the triple as N-Triples writes it.
func (t Triple) String() string {
	return t.Subject.String() + " " + t.Predicate.String() + " " + t.Object.String() + " ."
}

func quote(text string) string {
	needsEscape := func(r rune) bool { return r < ' ' || r == '"' || r == '\\' || r == 0x7F }
	return `"` + escaped(text, needsEscape, shortEscapes) + `"`
}

const shortEscapes, shortEscapeLetters = "\t\n\r\"\\", `tnr"\`

func escaped(s string, needsEscape func(rune) bool, short string) string {
	if !strings.ContainsFunc(s, needsEscape) && utf8.ValidString(s) {
		return s
	}
	var out []byte
	for _, r := range s {
		if i := strings.IndexRune(short, r); i >= 0 {
			out = append(out, '\\', shortEscapeLetters[i])
		} else if needsEscape(r) {
			out = fmt.Appendf(out, `\u%04X`, r)
		} else {
			out = utf8.AppendRune(out, r)
		}
	}
	return string(out)
}

// safeLabel gives each blank node a label that all three syntaxes allow.
func safeLabel(label string) string {
	if isPlainName(label) && !strings.HasPrefix(label, "x-") {
		return label
	}
	return "x-" + hex.EncodeToString([]byte(label))
}

// isPlainName reports whether every reader takes s as a name.
func isPlainName(s string) bool {
	return s != "" && isLetter(s[0]) && !strings.ContainsFunc(s, func(r rune) bool {
		return r >= utf8.RuneSelf || r == '.' || !isNameChar(r)
	})
}
