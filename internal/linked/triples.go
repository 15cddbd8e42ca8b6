package linked

import (
	"slices"

	"github.com/dottrina/dottrina/internal/fact"
	"github.com/dottrina/dottrina/internal/rdf"
)

// DL is the namespace that the thesis calls RDFDL, and gives no URI.
const DL = "urn:dottrina:rdfdl:"

const (
	hasProxy        = DL + "hasProxy"
	isDescriptionOf = DL + "isDescriptionOf"
	isPartOf        = DL + "isPartOf"
	// These three are ours. The thesis cuts URIs at their "#", which Dublin Core's do not have.
	classOf    = DL + "classOf"
	propertyOf = DL + "propertyOf"
	hasName    = DL + "name"

	isA = rdf.RDF + "type"
)

// schemaProperties translates the facts that relate two members of a schema.
var schemaProperties = map[fact.Predicate]string{
	fact.Dom: rdf.RDFS + "domain", fact.Ran: rdf.RDFS + "range",
	fact.IsaCl: rdf.RDFS + "subClassOf", fact.IsaPr: rdf.RDFS + "subPropertyOf",
}

// Facts returns some facts as the export has them.
func (n Names) Facts(facts []fact.Fact) []rdf.Triple { return n.translate(facts, map[member]bool{}) }

// translate also declares each class and property where it is first used, as the axioms S1 to S6 would.
func (n Names) translate(facts []fact.Fact, declared map[member]bool) (triples []rdf.Triple) {
	for _, f := range facts {
		triples = append(triples, n.triples(f)...)
		for i, kind := range f.Predicate.Places() {
			if !isMember(kind) {
				continue
			}
			if m := (member{kind, schemaIn(f), f.Args[i]}); !declared[m] {
				declared[m], triples = true, append(triples, n.declaration(m)...)
			}
		}
	}
	slices.SortFunc(triples, rdf.Triple.Compare)
	return slices.Compact(triples)
}

// triples translates an asserted fact by the thesis's table 4.1. SchCl and SchPr are left to
// [Names.declaration], which every use of a class or a property calls for.
func (n Names) triples(f fact.Fact) []rdf.Triple {
	a := f.Args
	one := func(subject rdf.Term, property string, object rdf.Term) []rdf.Triple {
		return []rdf.Triple{rdf.About(subject.Value, property, object)}
	}
	// The proxy parts what a description says from what is said of it.
	says := func(property string, object rdf.Term) []rdf.Triple {
		proxy := n.mint(proxies, string(a[0]))
		return append(one(n.Of(a[0]), hasProxy, proxy), one(proxy, property, object)...)
	}
	switch f.Predicate {
	case fact.Dom, fact.Ran, fact.IsaCl, fact.IsaPr:
		return one(n.Member(a[0], a[1]), schemaProperties[f.Predicate], n.Member(a[0], a[2]))
	case fact.DescCl:
		return says(isA, n.Member(a[1], a[2]))
	case fact.DescPr:
		return says(n.Member(a[1], a[2]).Value, n.Of(a[3]))
	case fact.DescOf:
		return one(n.Of(a[0]), isDescriptionOf, n.Of(a[1]))
	case fact.PartOf:
		return one(n.Of(a[0]), isPartOf, n.Of(a[1]))
	default:
		return nil
	}
}

// A member is a class or a property.
type member struct {
	kind         fact.Kind
	schema, name fact.Term
}

func (n Names) declaration(m member) []rdf.Triple {
	uri, class, membership := n.Member(m.schema, m.name).Value, rdf.RDFS+"Class", classOf
	if m.kind == fact.Property {
		class, membership = rdf.RDF+"Property", propertyOf
	}
	return []rdf.Triple{
		rdf.About(uri, isA, rdf.IRI(class)),
		rdf.About(uri, membership, n.Of(m.schema)),
		rdf.About(uri, hasName, n.Of(m.name)),
	}
}
