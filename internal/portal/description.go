package portal

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/language"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/web"
	"github.com/dottrina/dottrina/internal/weblink"
	"github.com/dottrina/dottrina/record"
)

// A row is a label and the values that go under it.
type row struct {
	Label string
	folded[entry]
}

// An entry is one value as a reader sees it.
type entry struct {
	// Kind comes before the text: "ISBN", "Dewey".
	Kind          string
	Text, Address string
	Lang          string
	Automatic     bool
	// Parts follow the text: the commi of an article.
	Parts []link
}

func newEntry(v record.Value) entry {
	e := entry{Text: v.Text, Automatic: v.Automatic}
	if tag, err := language.All.Parse(v.Lang); err == nil {
		e.Lang = tag.String()
	}
	return e
}

// The rows of a record page, in the order that a jurist asks: what it says, which law it treats,
// what it is about, how to cite it, and then what only a librarian needs. Names are those of the
// phrasebook's "row" section. A term with no row of its own goes under the element that it refines.
var (
	passageRows = []string{"abstract", "tableOfContents"}
	detailRows  = []string{
		"occasion", "legislation", "caselaw", "references", "concept", "subject", "class", "coverage",
		"contributor", "alternative", "citation", "isPartOf", "publisher", "date", "modified",
		"type", "language", "format", "description", "hasPart",
		"replaces", "isReplacedBy", "isReferencedBy", "hasVersion", "isVersionOf", "relation", "source",
		"identifier", "cataloguer", "rights", "other",
	}
)

// entriesShown is how many values a row shows before it is opened.
const entriesShown = 15

// describe lays out all of a record's description but its title and authors, which head the page.
func describe(
	text *web.Phrasebook, r record.Record, concepts []entry, address func(cite.ID) string,
) (passages, details []row) {
	byRow := map[string][]entry{"concept": concepts}
	if citation := citationOf(r); citation != "" {
		byRow["citation"] = []entry{{Text: citation}}
	}
	for _, v := range r.DC {
		name := rowOf(v, r)
		e := present(text, name, v)
		if e.Text != "" && !slices.ContainsFunc(byRow[name], func(o entry) bool {
			return o.Text == e.Text && o.Kind == e.Kind
		}) {
			byRow[name] = append(byRow[name], e)
		}
	}
	linkLaw(text, r, byRow, address)
	// What is cited often comes twice, in words and as a URN.
	cited := byRow["references"]
	if plain := slices.DeleteFunc(slices.Clone(cited), isBareURI); len(plain) > 0 {
		byRow["references"] = plain
	}
	rows := func(names []string) (rows []row) {
		for _, name := range names {
			if entries := byRow[name]; len(entries) > 0 {
				rows = append(rows, row{text.Say("row." + name), fold(entries, entriesShown)})
			}
		}
		return rows
	}
	return rows(passageRows), rows(detailRows)
}

// dogiRows holds the elements that have a narrower sense in DoGi than in Dublin Core.
var dogiRows = map[record.Term]string{
	record.Relation:    "references",
	record.Source:      "occasion",
	record.Contributor: "cataloguer",
}

// isOutline recognises a list of numbered sections.
func isOutline(text string) bool {
	return strings.HasPrefix(text, "1. ") && strings.Contains(text, " 2. ")
}

// isAbstract tells a summary from a cataloguer's note where one term serves for both.
func isAbstract(note record.Value, format record.Format) bool {
	const longNote = 200 // bytes
	switch format {
	case record.FormatWeb, record.FormatDoGi:
		return true
	case record.FormatUNIMARC, record.FormatMARC21:
		return false
	}
	return len(note.Text) >= longNote
}

// rowOf names the row that a value goes in, or returns "" if the page shows it elsewhere.
func rowOf(v record.Value, r record.Record) string {
	switch {
	case isPointer(v), v.Term == record.Creator, v.Term == record.BibliographicCitation,
		v.Term == record.Title && v.Text == r.DC.First(record.Title),
		v.Scheme == record.DCMICite, v.Scheme == record.OpenURL,
		v.Term == record.Subject && slices.ContainsFunc(r.Branches, func(b record.Branch) bool {
			return b.Name() == v.Text
		}):
		return ""
	case v.Term == record.Title:
		return "alternative"
	case v.Term == record.Note && isOutline(v.Text):
		return "tableOfContents"
	case v.Term == record.Note && isAbstract(v, r.Format):
		return "abstract"
	case r.Format == record.FormatDoGi && dogiRows[v.Term] != "":
		return dogiRows[v.Term]
	case isClass(v):
		return "class"
	case slices.Contains(passageRows, string(v.Term)), slices.Contains(detailRows, string(v.Term)):
		return string(v.Term)
	}
	return cmp.Or(string(v.Term.Element()), "other")
}

// isClass tells a class number from a subject heading.
func isClass(v record.Value) bool {
	switch v.Scheme {
	case record.DDC, record.UDC, record.LCC, record.DoGi, record.DoGi7099:
		return v.Term == record.Subject && strings.ContainsAny(v.Text, "0123456789")
	}
	return false
}

// present words a value for its row. An entry with no text is left out.
func present(text *web.Phrasebook, row string, v record.Value) entry {
	e := newEntry(v)
	switch row {
	case "contributor":
		return person(text, v)
	case "subject":
		e.Address = cmp.Or(weblink.Address(v.Text), fieldAddress(text.Say("field.subject"), v.Text))
	case "references", "occasion":
		if e.Address = weblink.Resolve(v.Text); !isURI(v.Text) {
			e.Address = cmp.Or(e.Address, searchAddress(index.Query{Text: quoted(v.Text)}))
		}
	case "class":
		e.Kind = text.Label("scheme", string(v.Scheme))
		e.Address = fieldAddress(text.Say("field.class"), v.Text)
	case "date", "modified":
		e.Text = text.Date(v.Text)
	case "language":
		e.Text = text.Language(v.Text)
	case "type", "format", "rights":
		e.Text, e.Address = codeName(text, v), weblink.Address(v.Text)
	case "abstract", "tableOfContents", "description":
	default:
		e.Address = weblink.Resolve(v.Text)
		e.Kind, e.Text = identifierParts(v)
		if row == "isPartOf" && e.Kind == "" && !isURI(v.Text) {
			journal, _, _ := strings.Cut(v.Text, " ; ") // the number in a series follows
			e.Address = fieldAddress(text.Say("field.journal"), journal)
		}
	}
	return e
}

// qualifier matches what catalogues add to a name: dates, a profession, a role.
var qualifier = regexp.MustCompile(`\s*(<[^>]*>|\([^)]*\)|\[[^]]*]|,\s*\d.*)`)

func person(text *web.Phrasebook, v record.Value) entry {
	e := newEntry(v)
	e.Address = fieldAddress(text.Say("field.author"), cmp.Or(qualifier.Split(v.Text, 2)[0], v.Text))
	return e
}

// codeName translates a term of a controlled vocabulary, and drops a code that it cannot.
func codeName(text *web.Phrasebook, v record.Value) string {
	name := text.Label("code", strings.ToLower(v.Text))
	switch {
	case name != strings.ToLower(v.Text):
		return name
	case v.Scheme == record.DCMIType, isURI(v.Text) && weblink.Address(v.Text) == "":
		return ""
	}
	return v.Text
}

var standardNumber = regexp.MustCompile(`^(?i)(?:urn:)?(is[bs]n)[: ]\s*`)

// identifierParts parts "urn:issn:1234-5678" into the kind of number and the number.
func identifierParts(v record.Value) (kind, number string) {
	if m := standardNumber.FindStringSubmatch(v.Text); m != nil {
		return strings.ToUpper(m[1]), v.Text[len(m[0]):]
	}
	switch v.Scheme {
	case record.ISBN, record.ISSN, record.DOI, record.SBN:
		return string(v.Scheme), v.Text
	}
	return "", v.Text
}

var uri = regexp.MustCompile(`^(?i:https?|urn|info|ecli|celex):\S+$`)

func isURI(text string) bool { return uri.MatchString(text) }

func isBareURI(e entry) bool { return e.Address == "" && isURI(e.Text) }
