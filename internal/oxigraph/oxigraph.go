// Package oxigraph lets tests check RDF and SPARQL against an independent engine.
package oxigraph

import (
	"bytes"
	"encoding/json"
	"os/exec"
	"slices"
	"testing"

	"github.com/dottrina/dottrina/internal/rdf"
	"github.com/dottrina/dottrina/internal/testenv"
)

// A Solution gives the value of each variable.
type Solution map[string]rdf.Term

// Query loads a document into Oxigraph, and returns the solutions of each query. Those of an ASK are one
// empty solution for yes, and none for no.
func Query(tb testing.TB, document, mediaType string, queries ...string) (answers [][]Solution) {
	tb.Helper()
	program, script := testenv.Oxigraph(tb)
	task, _ := json.Marshal(struct { // texts always have a JSON form
		Document  string   `json:"document"`
		MediaType string   `json:"mediaType"`
		Queries   []string `json:"queries"`
	}{document, mediaType, queries})
	var complaint bytes.Buffer
	node := exec.CommandContext(tb.Context(), program, script)
	node.Stdin, node.Stderr = bytes.NewReader(task), &complaint
	out, err := node.Output()
	if err == nil {
		err = json.Unmarshal(out, &answers)
	}
	if err != nil {
		tb.Fatalf("Oxigraph: %v\n%s", err, &complaint)
	}
	return answers
}

// Graph returns the triples that Oxigraph reads in a document, in order.
func Graph(tb testing.TB, document, mediaType string) (triples []rdf.Triple) {
	tb.Helper()
	for _, row := range Query(tb, document, mediaType, "SELECT * { ?s ?p ?o }")[0] {
		triples = append(triples, rdf.Triple{Subject: row["s"], Predicate: row["p"], Object: row["o"]})
	}
	slices.SortFunc(triples, rdf.Triple.Compare)
	return triples
}
