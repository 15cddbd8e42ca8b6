package index

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"

	"github.com/blevesearch/bleve/v2/document"

	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/classmark"
	"github.com/dottrina/dottrina/internal/italian"
	"github.com/dottrina/dottrina/internal/work"
	"github.com/dottrina/dottrina/record"
)

// A textField is a part of the record that is searched word by word.
type textField struct {
	name string
	// weight is what a word found here counts for.
	weight float64
	// usualLength, in words, stands for BM25's average. A constant keeps a record's rank from
	// depending on how many web pages sit beside it.
	usualLength float64
}

var (
	titleField     = textField{"title", 4, 10}
	variantField   = textField{"variant", 2.5, 10} // other titles, which often repeat the main one
	authorField    = textField{"author", 3, 5}
	subjectField   = textField{"subject", 2, 10}
	journalField   = textField{"journal", 0.8, 10}
	publisherField = textField{"publisher", 0.8, 5}
	notesField     = textField{"notes", 1, 60}
	bodyField      = textField{"body", 0.7, 800}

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

// Stored fields, from which a table is loaded. Each facet has one too, under its own name.
const (
	storedSequence = "@sequence"
	storedArrival  = "@arrival"
	storedTitle    = "@title"
	storedWorkKey  = "@work"
	storedFacet    = "@facet:"
)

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
	if v.Term == record.References {
		if _, ok := cite.ParseID(v.Text); ok {
			return true
		}
	}
	return strings.HasPrefix(v.Text, "oai:") && v.Term.Element() == record.Relation
}

func (a *analyser) document(r record.Record) *document.Document {
	texts := map[textField][]string{}
	if r.Text != "" {
		texts[bodyField] = []string{r.Text}
	}
	identifiers := []string{identifierKey(r.ID)}
	for _, origin := range r.Provenance {
		identifiers = append(identifiers, identifierKey(origin.Identifier))
	}
	var classes []string
	for _, v := range r.DC {
		f, ok := fieldOf(v, r.Format)
		if !ok {
			continue
		}
		texts[f] = append(texts[f], v.Text)
		switch {
		case v.Term == record.Identifier, v.Scheme == record.ISSN, v.Scheme == record.ISBN,
			v.Scheme == record.URI:
			identifiers = append(identifiers, identifierKey(v.Text))
		case v.Term == record.Subject && v.Scheme != "":
			classes = append(classes, classKeys(v.Text)...)
		}
	}

	doc := document.NewDocument(r.ID)
	for f, values := range texts {
		doc.AddField(a.text(f.name, values))
	}
	doc.AddField(keywords(spellingField, a.spellings))
	a.spellings = a.spellings[:0]
	doc.AddField(keywords(identifierField, identifiers))
	doc.AddField(keywords(classField, classes))
	var areas []string
	for area, scheme := range classmark.AreasOf(r.DC) {
		areas = append(areas, areaTerm(area, scheme))
	}
	doc.AddField(keywords(areaField, areas))
	doc.AddField(keywords(keyField, subjectKeys(&r)))
	laws := ownTerms(r)
	for _, id := range citedBy(r) {
		laws = append(laws, lawTerms(id)...)
	}
	doc.AddField(keywords(lawField, laws))
	for _, key := range work.Keys(&r) {
		doc.AddField(stored(storedWorkKey, key))
	}
	doc.AddField(stored(storedSequence, strconv.FormatInt(r.Sequence, 10)))
	doc.AddField(stored(storedArrival, strconv.FormatInt(r.Arrival, 10)))
	doc.AddField(stored(storedTitle, titleKey(r)))
	for _, f := range facets {
		for _, value := range f.valuesOf(r) {
			doc.AddField(stored(storedFacet+string(f.name), value))
		}
	}
	return doc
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

// titleKeyBytes is how much of a title decides its order. Every key is held in memory.
const titleKeyBytes = 48

// titleKey is what a record is filed under. Where the source marks no leading article, an
// Italian one is dropped.
func titleKey(r record.Record) string {
	words := foldedWords(cmp.Or(r.SortTitle, r.DC.First(record.Title)))
	if r.SortTitle == "" && len(words) > 1 {
		switch words[0] {
		case "il", "lo", "la", "l", "i", "gli", "le", "un", "uno", "una":
			words = words[1:]
		}
	}
	key := strings.Join(words, " ")
	return key[:min(len(key), titleKeyBytes)]
}
