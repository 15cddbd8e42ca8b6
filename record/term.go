package record

import (
	"maps"
	"slices"
)

// A Term is the name of a DCMI metadata term, such as "title" or "isPartOf".
// Terms without a constant here are written as plain strings.
type Term string

// The fifteen elements of simple Dublin Core.
const (
	Title       Term = "title"
	Creator     Term = "creator"
	Contributor Term = "contributor"
	Subject     Term = "subject"
	Note        Term = "description"
	Publisher   Term = "publisher"
	Date        Term = "date"
	Genre       Term = "type"
	Form        Term = "format"
	Identifier  Term = "identifier"
	Source      Term = "source"
	Language    Term = "language"
	Relation    Term = "relation"
	Coverage    Term = "coverage"
	Rights      Term = "rights"
)

// The refinements that the mappings use most.
const (
	Alternative           Term = "alternative"
	Abstract              Term = "abstract"
	TableOfContents       Term = "tableOfContents"
	Issued                Term = "issued"
	BibliographicCitation Term = "bibliographicCitation"
	IsPartOf              Term = "isPartOf"
	HasPart               Term = "hasPart"
	References            Term = "references"
)

// refinements lists, for each element, the DCMI terms that narrow it.
var refinements = map[Term][]Term{
	Title: {Alternative}, Creator: nil, Contributor: nil, Subject: nil, Publisher: nil,
	Genre: nil, Source: nil, Language: nil,
	Note: {Abstract, TableOfContents},
	Date: {
		Issued, "created", "available", "modified", "valid",
		"dateAccepted", "dateCopyrighted", "dateSubmitted",
	},
	Form:       {"extent", "medium"},
	Identifier: {BibliographicCitation},
	Relation: {
		IsPartOf, HasPart, References, "isReferencedBy", "isVersionOf", "hasVersion",
		"isReplacedBy", "replaces", "isRequiredBy", "requires", "isFormatOf", "hasFormat",
		"conformsTo",
	},
	Coverage: {"spatial", "temporal"},
	Rights:   {"accessRights", "license"},
}

// standalone are the DCMI terms that refine no element.
var standalone = []Term{
	"audience", "mediator", "educationLevel", "provenance", "rightsHolder",
	"instructionalMethod", "accrualMethod", "accrualPeriodicity", "accrualPolicy",
}

var elements = func() map[Term]Term {
	m := map[Term]Term{}
	for element, terms := range refinements {
		m[element] = element
		for _, t := range terms {
			m[t] = element
		}
	}
	for _, t := range standalone {
		m[t] = ""
	}
	return m
}()

// Terms lists the DCMI metadata terms, in order.
func Terms() []Term { return slices.Sorted(maps.Keys(elements)) }

// Valid reports whether t is a DCMI metadata term.
func (t Term) Valid() bool {
	_, ok := elements[t]
	return ok
}

// Element is the element of simple Dublin Core that t is or refines, or "" if there is none.
func (t Term) Element() Term { return elements[t] }

// A Scheme names the vocabulary or syntax of a value.
type Scheme string

// The schemes that the mappings write.
const (
	DDC       Scheme = "DDC"
	UDC       Scheme = "UDC"
	LCC       Scheme = "LCC"
	LCSH      Scheme = "LCSH"
	DoGi      Scheme = "DoGi"
	DoGi7099  Scheme = "DoGi70-99" // the classification that DoGi used from 1970 to 1999
	SKOS      Scheme = "SKOS"      // the label of a concept, whose URI is the next value
	W3CDTF    Scheme = "W3CDTF"
	MARCGenre Scheme = "MARCGenre"
	DCMIType  Scheme = "DCMIType"
	IMT       Scheme = "IMT"
	RFC1766   Scheme = "RFC1766"
	URI       Scheme = "URI"
	ISBN      Scheme = "ISBN"
	ISSN      Scheme = "ISSN"
	DOI       Scheme = "DOI"
	SBN       Scheme = "SBN"
	DCMICite  Scheme = "DCMICite"
	OpenURL   Scheme = "info:ofi/fmt:kev:mtx:ctx" // a ContextObject in key/encoded-value form
)
