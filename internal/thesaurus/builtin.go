package thesaurus

import (
	"github.com/dottrina/dottrina/internal/rdf"
	"github.com/dottrina/dottrina/record"
)

// BuiltinName names the thesaurus that every installation has.
const BuiltinName = "diritto"

// builtin has a concept for each branch of law.
func builtin() (triples []rdf.Triple, _ error) {
	for _, b := range record.Branches() {
		uri := "urn:dottrina:concept:" + string(b)
		triples = append(triples,
			rdf.About(uri, rdf.RDF+"type", rdf.IRI(rdf.SKOS+"Concept")),
			rdf.About(uri, rdf.SKOS+"prefLabel", rdf.Text(b.Name(), "it")),
			rdf.About(uri, rdf.SKOS+"notation", rdf.Typed(string(b), Datatypes[BranchScheme])))
	}
	return triples, nil
}
