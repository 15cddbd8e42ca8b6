package webpage

import (
	"regexp"
	"strings"
	"time"

	"github.com/PuerkitoBio/goquery"
)

var (
	publicationTags = []string{
		"citation_publication_date", "citation_date", "dc.issued", "dc.date.issued",
		"article:published_time", "dc.date", "dc.created", "dc.date.created", "citation_online_date",
	}
	otherDateTags = []string{
		"datepublished", "date", "pubdate", "article:modified_time", "dc.modified", "last-modified",
	}
	linkedDataDate = regexp.MustCompile(`"datePublished"\s*:\s*"([^"]+)"`)
)

// date returns the first readable date among those that the page declares, best source first.
// A later one may only make it more precise.
func date(doc *goquery.Document, meta metaTags) string {
	declared := meta.all(publicationTags...)
	for _, script := range doc.Find(`script[type="application/ld+json"]`).EachIter() {
		// A search, since much JSON-LD in the wild is not valid JSON.
		if m := linkedDataDate.FindStringSubmatch(script.Text()); m != nil {
			declared = append(declared, m[1])
		}
	}
	declared = append(declared, meta.all(otherDateTags...)...)
	// A time element elsewhere may date a comment or a teaser, or be today's date in the masthead.
	for _, selector := range []string{
		`[itemprop~="datePublished"], time[pubdate], time.published`, "article time, main time",
	} {
		s := doc.Find(selector).Not("aside *, nav *").First()
		declared = append(declared, s.AttrOr("datetime", ""), s.AttrOr("content", ""), s.Text())
	}
	best := ""
	for _, text := range declared {
		if d := parseDate(text); strings.HasPrefix(d, best) {
			best = d
		}
	}
	return best
}

var (
	timeOfDay = regexp.MustCompile(`(?:t|,? )(?:ore )?\d{1,2}:\d\d.*`)
	dateWord  = regexp.MustCompile(`\pL+|\d+`)

	// months maps the first three letters of an Italian month to English.
	months = map[string]string{
		"gen": "jan", "mag": "may", "giu": "jun", "lug": "jul",
		"ago": "aug", "set": "sep", "ott": "oct", "dic": "dec",
	}
	// Numeric dates are read day first, as Italy writes them.
	dateLayouts = []struct{ in, out string }{
		{"2006 1 2", time.DateOnly}, {"20060102", time.DateOnly}, {"2 1 2006", time.DateOnly},
		{"2 Jan 2006", time.DateOnly}, {"Jan 2 2006", time.DateOnly}, {"Mon 2 Jan 2006", time.DateOnly},
		{"2006 1", "2006-01"}, {"Jan 2006", "2006-01"}, {"2006", "2006"},
	}
)

// parseDate returns text in W3CDTF, no more precise than it was written, or "".
func parseDate(text string) string {
	words := dateWord.FindAllString(timeOfDay.ReplaceAllString(strings.ToLower(text), ""), 5)
	for i, word := range words {
		if word[0] > '9' && len(word) >= 3 {
			words[i] = word[:3]
			if english, ok := months[words[i]]; ok {
				words[i] = english
			}
		}
	}
	for _, layout := range dateLayouts {
		t, err := time.Parse(layout.in, strings.Join(words, " "))
		// Publishing systems write year 1 or the Unix epoch for "no date".
		if err == nil && t.Year() >= 1000 && t.Year() < 2200 && t.Unix() != 0 {
			return t.Format(layout.out)
		}
	}
	return ""
}
