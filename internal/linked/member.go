package linked

import (
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/fact"
	"github.com/dottrina/dottrina/internal/inference"
	"github.com/dottrina/dottrina/internal/rdf"
	"github.com/dottrina/dottrina/record"
)

// Member returns the URI of a class or a property of a schema. No two have the same.
func (n Names) Member(schema, name fact.Term) rdf.Term {
	for _, uri := range n.offers(schema, name) {
		if s, m, ok := n.Split(uri); ok && s == schema && m == name && !n.isOwn(uri) {
			return rdf.IRI(uri)
		}
	}
	return rdf.IRI(n.mint(schemas, string(schema)).Value + "#" + escape(string(name)))
}

// offers lists the URIs that a member would sooner have than a minted one.
func (n Names) offers(schema, name fact.Term) (uris []string) {
	if schema == inference.DC {
		uris = append(uris, rdf.DCT+string(name))
	}
	if t := n.thesauri.Thesaurus(string(schema)); t != nil && t.Concept(string(name)) != nil {
		uris = append(uris, t.Concept(string(name)).URI)
	}
	for _, space := range n.namespaces {
		if space.Schema == string(schema) {
			uris = append(uris, space.URI+escape(string(name)))
		}
	}
	return append(uris, string(schema)+escape(string(name)))
}

// Split is the inverse of [Names.Member]. Where two thesauri share a concept, its URI is the first one's.
func (n Names) Split(uri string) (schema, name fact.Term, ok bool) {
	if start, _, found := strings.Cut(uri, "#"); found && n.isOwn(uri) {
		schema, isSchema := unescape(start, n.start(schemas))
		name, isName := unescape(uri, start+"#")
		return schema, name, isSchema && isName
	}
	// The translation gives these a meaning of its own.
	if !rdf.IsIRI(uri) || n.isOwn(uri) || strings.HasPrefix(uri, rdf.RDF) || strings.HasPrefix(uri, rdf.RDFS) {
		return "", "", false
	}
	if term, found := strings.CutPrefix(uri, rdf.DCT); found && record.Term(term).Valid() {
		return inference.DC, fact.Term(term), true
	}
	if c := n.thesauri.ByURI(uri); c != nil {
		return fact.Term(c.Thesaurus.Name), fact.Term(c.ID), true
	}
	for _, space := range n.namespaces {
		if name, ok := unescape(uri, space.URI); ok {
			return fact.Term(space.Schema), name, true
		}
	}
	// A schema may be named by its namespace.
	start := uri[:strings.LastIndexAny(uri, "#/")+1]
	name, ok = unescape(uri, start)
	return fact.Term(start), name, ok && rdf.IsURI(start)
}

// Row returns a row of the answer to a query as its SPARQL gives it.
func (n Names) Row(q fact.Query, row []fact.Term) []rdf.Term {
	terms := make([]rdf.Term, len(row))
	for i, t := range row {
		schema := schemaOf(q, q.Variables[i])
		if at := slices.Index(q.Variables, schema); at >= 0 {
			schema = row[at]
		}
		if schema == "" {
			terms[i] = n.Of(t)
		} else {
			terms[i] = n.Member(schema, t)
		}
	}
	return terms
}

// schemaOf returns the one schema, named or shown in the answer, whose classes or properties a variable
// ranges over. If there is none, the variable stands for a bare name, which several schemas may share.
func schemaOf(q fact.Query, variable fact.Term) (schema fact.Term) {
	for _, f := range slices.Concat(q.Branches...) {
		for i, kind := range f.Predicate.Places() {
			if f.Args[i] != variable {
				continue
			}
			if !isMember(kind) || schema != "" && schema != schemaIn(f) {
				return ""
			}
			schema = schemaIn(f)
		}
	}
	if schema.IsVariable() && !slices.Contains(q.Variables, schema) {
		return ""
	}
	return schema
}

func isMember(kind fact.Kind) bool { return kind == fact.Class || kind == fact.Property }

// schemaIn is for a fact that has a class or a property.
func schemaIn(f fact.Fact) fact.Term { return f.Args[slices.Index(f.Predicate.Places(), fact.Schema)] }
