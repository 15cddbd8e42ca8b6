package main

import (
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/oxigraph"
	"github.com/dottrina/dottrina/internal/rdf"
)

func TestExportAnswersThePrintedSPARQL(t *testing.T) {
	in := newInstance(t)
	settings := in.file("linked.toml", "[[codec]]\nshort = \"Inv. {n}\"\nuri = \"https://example.org/inv/{n}\"\n")
	in.run(0, "facts", "load", in.file("facts.txt", "DescCl(d, s, Nota)\nDescOf(d, a)\nPartOf(a, <Inv. 7>)\n"))
	in.run(0, "act", "import", in.file("act.txt", "LEGGE 1 marzo 2001, n. 9100\nProve.\nArt. 1.\n1. Regola.\n"))
	if _, stderr := in.run(2, "facts", "export", "--to", "xml"); !strings.Contains(stderr, "ttl or nt") {
		t.Error(stderr)
	}
	query, _ := in.run(0, "facts", "query", "ClInst(?x, s, Nota), PartOf(_, ?x)", "--sparql", "--config", settings)
	for _, syntax := range []rdf.Syntax{rdf.Turtle, rdf.NTriples} {
		export, _ := in.run(0, "facts", "export", "--to", string(syntax), "--config", settings)
		answers := oxigraph.Query(t, export, syntax.MediaType(), query,
			"ASK { ?act <http://data.europa.eu/eli/ontology#has_part> ?article }",
			`ASK { ?concept <`+rdf.SKOS+`prefLabel> "Diritto civile"@it }`)
		if len(answers[0]) != 1 || answers[0][0]["x"] != rdf.IRI("https://example.org/inv/7") ||
			len(answers[1]) != 1 || len(answers[2]) != 1 {
			t.Errorf("%s: %v", syntax, answers)
		}
	}
}
