package rdf

import (
	"strings"
	"testing"
)

var syntaxes = []Syntax{Turtle, XML, NTriples}

func TestAwkwardTermsSurviveEverySyntax(t *testing.T) {
	blank := Term{Kind: BlankKind, Value: "1 odd:label"}
	triples := []Triple{
		About("urn:x:a&b", SKOS+"note", Text(" <a> & \"b\"\\\r\n\t]]> ", "it")),
		About("urn:x:a&b", SKOS+"note", Text("", "")),
		About("urn:x:a&b", "http://e.org/2020città", Typed("", "urn:x:T")),
		About(SKOS+"a.", RDF+"_1", blank),
		About("urn:x:two words", SKOS+"note", Typed("<b>x</b>", RDF+"XMLLiteral")),
		{blank, IRI(RDF + "type"), IRI(SKOS)},
	}
	for _, syntax := range syntaxes {
		for _, graph := range [][]Triple{triples, nil} {
			var out strings.Builder
			if err := Write(&out, syntax, graph); err != nil {
				t.Fatal(err)
			}
			wantSame(t, string(syntax), parse(t, out.String()), graph)
		}
	}
}

func TestWhatXMLCannotHoldIsAnError(t *testing.T) {
	for _, triple := range []Triple{
		About("urn:x:s", "http://e.org/123", IRI("urn:x:o")),
		About("urn:x:s", RDF+"li", IRI("urn:x:o")),
		About("urn:x:s", SKOS+"note", Text("bell\a", "")),
	} {
		var out strings.Builder
		err := Write(&out, XML, []Triple{triple})
		if err == nil || !strings.Contains(err.Error(), triple.Predicate.Value) || out.Len() > 0 {
			t.Errorf("%s: %v, after %d bytes", triple, err, out.Len())
		}
	}
}

func TestAWriterStreams(t *testing.T) {
	for _, syntax := range syntaxes {
		var out strings.Builder
		w := NewWriter(&out, syntax, Prefix{"x", "urn:x:"})
		for i := 0; out.Len() == 0; i++ {
			if err := w.Write(About("urn:x:s", "urn:x:p", Text("text", ""))); err != nil || i > 100_000 {
				t.Fatalf("%s: nothing is written after %d triples: %v", syntax, i, err)
			}
		}
	}
}
