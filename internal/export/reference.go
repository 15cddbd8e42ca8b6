package export

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/dottrina/dottrina/internal/weblink"
	"github.com/dottrina/dottrina/record"
)

// A kind is a type of document, as each format names it.
type kind struct{ ris, bibtex, csl, kevFormat, kevGenre string }

var (
	book    = kind{"BOOK", "book", "book", "book", "book"}
	article = kind{"JOUR", "article", "article-journal", "journal", "article"}
	chapter = kind{"CHAP", "incollection", "chapter", "book", "bookitem"}
	thesis  = kind{"THES", "phdthesis", "thesis", "dissertation", ""}
	journal = kind{"JFULL", "periodical", "periodical", "journal", "journal"}
	webPage = kind{"ELEC", "online", "webpage", "dc", ""}
	statute = kind{"STAT", "misc", "legislation", "book", "document"}
	other   = kind{"GEN", "misc", "document", "book", "document"}

	kinds = map[record.Type]kind{
		record.TypeBook: book, record.TypeArticle: article, record.TypeThesis: thesis,
		record.TypeJournal: journal, record.TypeWeb: webPage, record.TypeLegislation: statute,
	}
)

// A reference is what a bibliography needs of a record. Each text is a single line.
type reference struct {
	kind                      kind
	title, abstract, language string
	authors, editors          []name
	translators, contributors []name
	host, series              string // the host is the journal, book or site
	volume, issue, pages      string
	place, publisher          string
	date                      []string // year, month and day, as far as known
	isbn, issn, doi, url      string
	keywords                  []string
}

// A field is a labelled value. Formats leave out the empty ones.
type field struct{ label, value string }

func present(fields []field) []field {
	return slices.DeleteFunc(fields, func(f field) bool { return f.value == "" })
}

func newReference(r *record.Record) *reference {
	dc := make(record.Description, 0, len(r.DC))
	for _, v := range r.DC {
		if v.Text = oneLine(v.Text); v.Text != "" {
			dc = append(dc, v)
		}
	}
	ref := &reference{
		kind:  cmp.Or(kinds[r.Type], other),
		title: dc.First(record.Title, record.Alternative), abstract: dc.First(record.Abstract),
		language: dc.First(record.Language), date: dateParts(dc),
		authors: names(dc.Texts(record.Creator)),
	}
	ref.place, ref.publisher = imprint(dc.First(record.Publisher))
	for v := range dc.Values(record.Subject) {
		if !slices.Contains(notations, v.Scheme) && !slices.Contains(ref.keywords, v.Text) {
			ref.keywords = append(ref.keywords, v.Text)
		}
	}
	ref.readContributors(dc)
	ref.readIdentifiers(dc)
	ref.readHost(dc)
	return ref
}

// notations are the schemes whose values are class numbers or the URIs of concepts, not words.
var notations = []record.Scheme{record.DDC, record.UDC, record.LCC, record.DoGi, record.DoGi7099, record.URI}

// oneLine turns line breaks and other controls into spaces, so that no text can start a field.
func oneLine(s string) string {
	return strings.Join(strings.FieldsFunc(strings.ToValidUTF8(s, "\uFFFD"), func(r rune) bool {
		return unicode.IsSpace(r) || unicode.IsControl(r)
	}), " ")
}

var w3cDate = regexp.MustCompile(`^(\d{4})-(0[1-9]|1[0-2])(?:-(0[1-9]|[12]\d|3[01]))?(?:$|[T ])`)

func dateParts(dc record.Description) []string {
	if dc.Year() == 0 {
		return nil
	}
	year := strconv.Itoa(dc.Year())
	if m := w3cDate.FindStringSubmatch(dc.First(record.Issued, record.Date)); m != nil && m[1] == year {
		return slices.DeleteFunc(m[1:], func(part string) bool { return part == "" })
	}
	return []string{year}
}

func (ref *reference) year() string {
	if len(ref.date) == 0 {
		return ""
	}
	return ref.date[0]
}

var squareBrackets = strings.NewReplacer("[", "", "]", "")

// imprint takes the first place and publisher of ISBD's "Milano : Giuffrè ; Torino : Utet".
func imprint(s string) (place, publisher string) {
	place, publisher, found := strings.Cut(squareBrackets.Replace(s), " : ")
	if !found {
		return "", place
	}
	publisher, _, _ = strings.Cut(publisher, " ; ")
	return place, publisher
}

func (ref *reference) readIdentifiers(dc record.Description) {
	for v := range dc.Values(record.Identifier) {
		switch v.Scheme {
		case record.ISBN:
			ref.isbn = cmp.Or(ref.isbn, v.Text)
		case record.ISSN:
			ref.issn = cmp.Or(ref.issn, v.Text)
		default:
			ref.doi = cmp.Or(ref.doi, weblink.DOI(v.Text))
		}
		ref.url = cmp.Or(ref.url, verbatim.Replace(weblink.Address(v.Text)))
	}
}

// verbatim encodes what may not stand in an address, nor in a field that TeX reads unescaped.
var verbatim = strings.NewReplacer(
	" ", "%20", `\`, "%5C", "{", "%7B", "}", "%7D", "^", "%5E", `"`, "%22", "<", "%3C", ">", "%3E",
)

// pageRange splits "311-338". A list such as "7-9, 12" stays whole.
func (ref *reference) pageRange() (first, last string) {
	if strings.ContainsAny(ref.pages, ",; ") {
		return ref.pages, ""
	}
	first, last, _ = strings.Cut(ref.pages, "-")
	return first, last
}

// only returns value if the reference is of the given kind.
func (ref *reference) only(k kind, value string) string {
	if ref.kind != k {
		return ""
	}
	return value
}
