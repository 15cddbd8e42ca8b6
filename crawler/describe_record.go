package crawler

import (
	"cmp"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/dottrina/dottrina/classify"
	"github.com/dottrina/dottrina/internal/byline"
	"github.com/dottrina/dottrina/internal/language"
	"github.com/dottrina/dottrina/internal/webpage"
	"github.com/dottrina/dottrina/internal/xmlscan"
	"github.com/dottrina/dottrina/mappings"
	"github.com/dottrina/dottrina/record"
)

// Lengths in characters.
const (
	maxTitle       = 400
	maxDescription = 1000
	excerptLength  = 300
	incipitLength  = 80 // of the opening words that stand in for a missing title
)

func newRecord(doc document, u *url.URL, modified time.Time, label string) record.Record {
	r := record.Record{Type: record.TypeWeb, Format: record.FormatWeb, Text: doc.Text}
	firstLine, _, _ := strings.Cut(doc.Text, "\n")
	r.DC.Add(record.Value{
		Term:      record.Title,
		Text:      cmp.Or(webpage.Excerpt(doc.Title, maxTitle), webpage.Excerpt(firstLine, incipitLength)),
		Automatic: doc.Title == "" || doc.titleGuessed,
	})
	for _, name := range doc.Authors {
		r.DC.Add(record.Value{Term: record.Creator, Text: name})
	}
	r.DC.Add(record.Value{Term: record.Date, Text: doc.date(u, modified), Scheme: record.W3CDTF})

	if branch := record.Branch(label); branch.Valid() {
		r.Branches, r.BranchAutomatic = []record.Branch{branch}, true
		r.DC.Add(record.Value{Term: record.Subject, Text: branch.Name(), Lang: "it", Automatic: true})
	} else if label != classify.NonLegal {
		r.DC.Add(record.Value{Term: record.Subject, Text: label, Automatic: true})
	}
	for _, keyword := range doc.Article.Keywords {
		r.DC.Add(record.Value{Term: record.Subject, Text: webpage.Excerpt(keyword, maxTitle)})
	}
	if doc.Description != "" {
		r.DC.Add(record.Value{Term: record.Note, Text: webpage.Excerpt(doc.Description, maxDescription)})
	} else {
		excerpt := webpage.Excerpt(doc.opening, excerptLength)
		r.DC.Add(record.Value{Term: record.Note, Text: excerpt, Automatic: true})
	}
	r.DC.Add(record.Value{Term: record.Genre, Text: "Web document"})
	r.DC.Add(record.Value{Term: record.Form, Text: doc.mediaType, Scheme: record.IMT})
	code := language.Of(doc.Text, doc.Language)
	r.DC.Add(record.Value{
		Term: record.Language, Text: code, Scheme: record.RFC1766, Automatic: code != doc.Language,
	})
	if u != nil {
		r.DC.Add(record.Value{Term: record.Identifier, Text: u.String(), Scheme: record.URI})
		r.DC.Add(record.Value{Term: record.Publisher, Text: u.Hostname()})
	}
	r.DC.Add(record.Value{Term: record.Publisher, Text: webpage.Excerpt(doc.Article.Publisher, maxTitle)})
	cited := citation(doc.Article, r.DC)
	for v := range cited.Values(record.Identifier, record.IsPartOf, record.BibliographicCitation) {
		r.DC.Add(v)
	}
	return r
}

// date takes the time of a change only for want of the time of publication.
func (d document) date(u *url.URL, lastModified time.Time) string {
	filed, served := "", ""
	if u != nil {
		filed = byline.DateInPath(u.Path)
	}
	if !lastModified.IsZero() {
		served = lastModified.UTC().Format(time.DateOnly)
	}
	return cmp.Or(d.Date, filed, d.Modified, served)
}

var dcsvEscaper = strings.NewReplacer(`\`, `\\`, `;`, `\;`, `=`, `\=`)

// citation passes a journal article through the Dublin Core mapping, so that its DOI, its ISSN and
// the forms of its citation are written exactly as those of a harvested one.
func citation(a webpage.Article, dc record.Description) record.Description {
	if a.Journal == "" && a.DOI == "" {
		return nil
	}
	pages := a.FirstPage
	if pages != "" && a.LastPage != "" && a.LastPage != pages {
		pages += "-" + a.LastPage
	}
	date := dc.First(record.Date)
	var cite []string
	for _, part := range [][2]string{
		{"journalTitle", a.Journal}, {"journalVolume", a.Volume}, {"journalIssueNumber", a.Issue},
		{"journalIssueDate", date[:min(len(date), len("2006"))]}, {"pagination", pages},
	} {
		if part[1] != "" && a.Journal != "" {
			cite = append(cite, part[0]+"="+dcsvEscaper.Replace(webpage.Excerpt(part[1], maxTitle))+";")
		}
	}
	xml := []byte(`<dc xmlns="http://purl.org/dc/terms/">`)
	for _, element := range [][2]string{
		{"title", dc.First(record.Title)}, {"creator", dc.First(record.Creator)}, {"identifier", a.DOI},
		{"isPartOf", issnURN(a.ISSN)}, {"bibliographicCitation", strings.Join(cite, " ")},
	} {
		xml = xmlscan.AppendElement(xml, element[0], element[1])
	}
	result, err := new(mappings.Mapper).Map(append(xml, "</dc>"...))
	if err != nil {
		return nil // the record stands without its citation
	}
	// A DOI that is not one loses its scheme.
	return slices.DeleteFunc(result.Record.DC, func(v record.Value) bool {
		return v.Term == record.Identifier && v.Scheme != record.DOI
	})
}

var issnPattern = regexp.MustCompile(`\b(\d{4})[- ]?(\d{3}[\dX])\b`)

func issnURN(text string) string {
	if m := issnPattern.FindStringSubmatch(strings.ToUpper(text)); m != nil {
		return "urn:ISSN:" + m[1] + "-" + m[2]
	}
	return ""
}
