package mappings

import (
	"slices"
	"strings"

	"github.com/dottrina/dottrina/record"
)

// completeDC adds what follows from the description as a whole.
func (c *crosswalk) completeDC() {
	// DSpace lists the moment of deposit before the date of publication. The first date counts.
	first := slices.IndexFunc(c.dc, func(v record.Value) bool { return v.Term == record.Date })
	plain := slices.IndexFunc(c.dc, func(v record.Value) bool {
		return v.Term == record.Date && v.Scheme == record.W3CDTF && !strings.Contains(v.Text, "T")
	})
	if plain > first {
		c.dc[first], c.dc[plain] = c.dc[plain], c.dc[first]
	}
	if c.completeCitation(); !c.has(record.BibliographicCitation) {
		cit := ojsCitation(c.dc)
		for i, v := range c.dc {
			if v.Term == record.Creator && cit.host != "" { // the affiliation follows
				c.dc[i].Text, _, _ = strings.Cut(v.Text, "; ")
			}
		}
		c.addCitation(cit)
	}
	c.Record.Type = typeOf(c.dc)
}

// typeWords are tried in order, so that a "book review" is an article and a "journal article"
// is no journal.
var typeWords = []struct {
	kind  record.Type
	words []string
}{
	{record.TypeThesis, []string{"thesis", "dissert", "tesi", "thèse"}},
	{record.TypeArticle, []string{
		"artic", "artíc", "artig", "chapter", "capitolo", "bookpart", "book part", "book section",
		"review", "recensione", "contributo", "saggio", "nota a sentenza", "conference paper", "conferencepaper",
	}},
	{record.TypeBook, []string{"book", "monogra", "libro", "livre"}},
	{record.TypeJournal, []string{"periodic", "périodique", "serial", "rivista"}},
	{record.TypeWeb, []string{"web document"}},
}

func typeOf(dc record.Description) record.Type {
	genres := strings.ToLower(strings.Join(dc.Texts(record.Genre), "\n"))
	for _, t := range typeWords {
		if slices.ContainsFunc(t.words, func(word string) bool { return strings.Contains(genres, word) }) {
			return t.kind
		}
	}
	switch {
	case genres == "journal":
		return record.TypeJournal
	case dc.First(record.BibliographicCitation) != "":
		return record.TypeArticle
	}
	return record.TypeOther
}
