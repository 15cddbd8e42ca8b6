// Package placement reads where an article stands in its journal or book, from the citations that
// are written for programs: DCMI Cite and OpenURL.
package placement

import (
	"cmp"
	"net/url"
	"regexp"
	"strings"

	"github.com/dottrina/dottrina/record"
)

// A Placement is what the citations say. Any of it may be missing.
type Placement struct {
	// Host is the title of the journal or, with InBook, of the book.
	Host                       string
	InBook                     bool
	Date, Volume, Issue, Pages string
	ISSN, ISBN                 string
}

// Of takes each detail from the first citation that has it.
func Of(dc record.Description) Placement {
	var at Placement
	for v := range dc.Values(record.BibliographicCitation, record.Identifier) {
		at.read(v)
	}
	return at
}

var uri = regexp.MustCompile(`^[a-zA-Z]+:\S+$`)

// Journal returns the title of the journal that holds an article, or "". The citations are asked
// first: only they tell a journal from a series, or from a chapter's book.
func Journal(r record.Record) string {
	// Every record is asked this when it is indexed, and OpenURL is slow to read.
	var at Placement
	for v := range r.DC.Values(record.BibliographicCitation, record.Identifier) {
		if at.Host == "" || strings.Contains(v.Text, "bookitem") || strings.Contains(v.Text, "btitle") {
			at.read(v)
		}
	}
	switch {
	case at.InBook:
		return ""
	case at.Host != "":
		return at.Host
	}
	for v := range r.DC.Values(record.IsPartOf) {
		if v.Scheme == "" && r.Type == record.TypeArticle && !uri.MatchString(v.Text) {
			title, _, _ := strings.Cut(v.Text, " ; ") // the numbering follows
			return strings.TrimSpace(title)
		}
	}
	return ""
}

func (at *Placement) read(v record.Value) {
	switch v.Scheme {
	case record.DCMICite:
		at.readDCMICite(v.Text)
	case record.OpenURL:
		at.readOpenURL(v.Text)
	}
}

func (at *Placement) readDCMICite(text string) {
	parts := DCSV(text)
	fill(&at.Host, parts["journaltitle"], parts["journalabbreviatedtitle"])
	fill(&at.Date, parts["journalissuedate"])
	fill(&at.Volume, parts["journalvolume"])
	fill(&at.Issue, parts["journalissuenumber"])
	fill(&at.Pages, parts["pagination"])
}

func (at *Placement) readOpenURL(text string) {
	parts, _ := url.ParseQuery(text) // the sound pairs are returned all the same
	get := func(key string) string { return parts.Get("rft." + key) }
	at.InBook = at.InBook || get("genre") == "bookitem" || get("btitle") != ""
	fill(&at.Host, get("jtitle"), get("btitle"), get("stitle"))
	fill(&at.Date, get("date"))
	fill(&at.Volume, get("volume"))
	fill(&at.Issue, get("issue"))
	fill(&at.Pages, get("pages"), strings.Trim(get("spage")+"-"+get("epage"), "-"))
	fill(&at.ISSN, get("issn"))
	fill(&at.ISBN, get("isbn"))
}

func fill(field *string, values ...string) {
	if *field == "" {
		*field = oneLine(cmp.Or(values...))
	}
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

// DCSV returns the first value of each label, in lower case, of a Dublin Core Structured Value:
// "label=value; label=value". A backslash escapes the next character.
func DCSV(text string) map[string]string {
	values := map[string]string{}
	var part []byte
	label := ""
	for i := 0; i <= len(text); i++ {
		switch {
		case i == len(text) || text[i] == ';':
			values[label] = cmp.Or(values[label], oneLine(string(part)))
			label, part = "", part[:0]
		case text[i] == '=' && label == "":
			label, part = strings.ToLower(strings.TrimSpace(string(part))), part[:0]
		case text[i] == '\\' && i+1 < len(text):
			i++
			fallthrough
		default:
			part = append(part, text[i])
		}
	}
	return values
}
