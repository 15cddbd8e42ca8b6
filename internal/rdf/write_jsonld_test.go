package rdf_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/oxigraph"
	"github.com/dottrina/dottrina/internal/rdf"
)

func TestJSONLDKeepsTheGraph(t *testing.T) {
	triples := []rdf.Triple{
		rdf.About("urn:x:a", rdf.RDF+"type", rdf.IRI(rdf.SKOS+"Concept")),
		rdf.About("urn:x:a", rdf.RDF+"type", rdf.Text("a text", "")),
		rdf.About("urn:x:b", rdf.DCT+"title", rdf.Text("", "it")),
		rdf.About("urn:x:a", rdf.DCT+"date", rdf.Typed("2020-01-02", rdf.XSD+"date")),
		rdf.About("urn:x:a", rdf.DCT+"relation", rdf.IRI("dct:not-a-prefix")),
	}
	var out strings.Builder
	if err := rdf.WriteJSONLD(&out, triples); err != nil {
		t.Fatal(err)
	}
	slices.SortFunc(triples, rdf.Triple.Compare)
	if got := oxigraph.Graph(t, out.String(), rdf.JSONLDType); !slices.Equal(got, triples) {
		t.Errorf("%v\nfrom %s", got, &out)
	}
}
