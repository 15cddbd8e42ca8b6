package index

import (
	"regexp"
	"strings"

	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/classmark"
	"github.com/dottrina/dottrina/internal/italian"
	"github.com/dottrina/dottrina/internal/subject"
	"github.com/dottrina/dottrina/record"
)

// A textField is a part of the record that is searched word by word.
type textField struct {
	name string
	// weight is what a word found here counts for.
	weight float32
	// usualLength, in words, stands for BM25's average. A constant keeps a record's rank from
	// depending on how many web pages sit beside it.
	usualLength float32
	// once counts a repeated word as one. A title that repeats a word is a collection of several works,
	// not more about it.
	once bool
}

var (
	titleField = textField{name: "title", weight: 4, usualLength: 10, once: true}
	// Other titles often repeat the main one.
	variantField   = textField{name: "variant", weight: 2.5, usualLength: 10}
	authorField    = textField{name: "author", weight: 3, usualLength: 5}
	subjectField   = textField{name: "subject", weight: 2, usualLength: 10}
	journalField   = textField{name: "journal", weight: 0.8, usualLength: 10}
	publisherField = textField{name: "publisher", weight: 0.8, usualLength: 5}
	notesField     = textField{name: "notes", weight: 1, usualLength: 60}
	bodyField      = textField{name: "body", weight: 0.7, usualLength: 800}

	textFields = []textField{
		titleField, variantField, authorField, subjectField,
		journalField, publisherField, notesField, bodyField,
	}
)

// Fields whose values are matched whole.
const (
	identifierField = "identifier"
	classField      = "class"
	areaField       = "area"
	lawField        = "law"
	keyField        = "key"      // by which subjects meet concepts
	spellingField   = "spelling" // the words that have accents, for corrections to show
)

// facetFields hold the values of each facet, from which a table is loaded.
var facetFields = func() (names [len(facets)]string) {
	for i, f := range facets {
		names[i] = "facet:" + string(f.name)
	}
	return names
}()

// fieldOf tells where a value is searched, if it is worth searching.
func fieldOf(v record.Value, format record.Format) (textField, bool) {
	switch v.Scheme {
	case record.DCMICite, record.OpenURL, record.DCMIType:
		return textField{}, false
	}
	switch {
	case isPointer(v):
		// The parts of urn:nir:stato:legge:… are not words of the record.
		return textField{}, false
	case v.Term == record.IsPartOf, v.Term == record.BibliographicCitation:
		return journalField, true
	case v.Term == record.Alternative:
		return variantField, true
	case v.Term == record.Contributor && format == record.FormatDoGi:
		return notesField, true // DoGi's contributor wrote the record, not the article
	}
	switch v.Term.Element() {
	case record.Title:
		return titleField, true
	case record.Creator, record.Contributor:
		return authorField, true
	case record.Subject, record.Coverage:
		return subjectField, true
	case record.Publisher:
		return publisherField, true
	case record.Form, record.Language, record.Rights:
		// "241 p. ; 24 cm" would answer a search for law 241.
		return textField{}, false
	}
	return notesField, true
}

// isPointer reports whether a value is the identifier of some law or of a related record.
func isPointer(v record.Value) bool {
	_, isLaw := citedIn(v)
	return isLaw || strings.HasPrefix(v.Text, "oai:") && v.Term.Element() == record.Relation
}

// document adds a live record to the segment that is being built.
func (a *analyser) document(r *record.Record) {
	a.row = appendRow(a.row[:0], r)
	a.Start(r.ID, a.row)
	clear(a.filled)

	a.text(bodyField, r.Text)
	keywords(a, identifierField, identifierKey(r.ID))
	for _, origin := range r.Provenance {
		keywords(a, identifierField, identifierKey(origin.Identifier))
	}
	for _, v := range r.DC {
		if id, ok := citedIn(v); ok {
			a.citation(id)
			continue
		}
		f, ok := fieldOf(v, r.Format)
		if !ok {
			continue
		}
		a.text(f, v.Text)
		switch {
		case v.Term == record.Identifier, v.Scheme == record.ISSN, v.Scheme == record.ISBN,
			v.Scheme == record.URI:
			keywords(a, identifierField, identifierKey(v.Text))
		case v.Term == record.Subject && v.Scheme != "":
			keywords(a, classField, classKeys(v.Text)...)
		}
	}
	for area, scheme := range classmark.AreasOf(r.DC) {
		keywords(a, areaField, areaTerm(area, scheme))
	}
	keywords(a, keyField, subject.Keys(r)...)
	keywords(a, lawField, ownTerms(r)...)
	for i, f := range facets {
		if f.read != nil {
			keywords(a, facetFields[i], f.read(r)...)
		}
	}
}

// citation files a record under a law and all that contains it. In the facet a ruling counts once,
// however much of its ECLI is given.
func (a *analyser) citation(id cite.ID) {
	keywords(a, lawField, lawTerms(id)...)
	if id.IsRuling() {
		id = id.Work()
	}
	keywords(a, facetFields[citesColumn], id.Lineage()...)
}

// identifierLabel matches what may or may not be written before an identifier.
var identifierLabel = regexp.MustCompile(
	`^(https?://((dx\.)?doi\.org/|www\.)?|(urn:)?is[bs]n:?|(info:)?doi[:/]|it\\iccu\\)`)

// identifierKey gives the spellings of one identifier the same form: an ISBN with hyphens or
// without, a DOI bare or as an address, an SBN number long or short.
func identifierKey(text string) string {
	text = italian.Fold(text)
	return strings.Join(foldedWords(text[len(identifierLabel.FindString(text)):]), "")
}

// classKeys returns the class numbers in a text: those of its parts that hold a digit, without
// Dewey's segmentation marks.
func classKeys(text string) []string {
	var keys []string
	for part := range strings.FieldsSeq(italian.Fold(text)) {
		if hasDigit(part) {
			keys = append(keys, segmentationMarks.Replace(part))
		}
	}
	return keys
}

var segmentationMarks = strings.NewReplacer("/", "", "'", "")

func hasDigit(text string) bool { return strings.ContainsAny(text, "0123456789") }
