package index

import (
	"cmp"
	"net/url"
	"regexp"
	"strings"

	"github.com/dottrina/dottrina/record"
)

var (
	citedJournal = regexp.MustCompile(`(?i)(?:^|;)\s*journal(?:Abbreviated)?Title\s*=((?:\\.|[^;\\])*)`)
	dcsvEscape   = regexp.MustCompile(`\\(.)`)
	bareDOI      = regexp.MustCompile(`^(?i:doi:\s*|info:doi/)?10\.\d{4,}/\S+$`)
	uri          = regexp.MustCompile(`^[a-zA-Z]+:\S+$`)
)

// journalOf returns the title of the journal that holds an article. The citations made for
// programs are asked first: only they tell a journal from a series, or from a chapter's book.
func journalOf(r record.Record) []string {
	var cited, host string
	for v := range r.DC.Values(record.BibliographicCitation, record.Identifier, record.IsPartOf) {
		switch {
		case v.Scheme == record.OpenURL:
			keys, _ := url.ParseQuery(v.Text) // the sound pairs are returned all the same
			if keys.Has("rft.btitle") {
				return nil
			}
			cited = cmp.Or(cited, keys.Get("rft.jtitle"), keys.Get("rft.stitle"))
		case v.Scheme == record.DCMICite:
			if m := citedJournal.FindStringSubmatch(v.Text); m != nil {
				cited = cmp.Or(cited, dcsvEscape.ReplaceAllString(m[1], "$1"))
			}
		case v.Term == record.IsPartOf && v.Scheme == "" && r.Type == record.TypeArticle &&
			!uri.MatchString(v.Text):
			title, _, _ := strings.Cut(v.Text, " ; ") // the numbering follows
			host = cmp.Or(host, title)
		}
	}
	return []string{strings.TrimSpace(cmp.Or(cited, host))}
}

func siteOf(r record.Record) []string {
	for v := range r.DC.Values(record.Identifier) {
		if u, err := url.Parse(v.Text); r.Type == record.TypeWeb && err == nil && u.Host != "" {
			return []string{strings.TrimPrefix(strings.ToLower(u.Host), "www.")}
		}
	}
	return nil
}

// onlineOf says "yes" of a record that has a DOI or a web address among its identifiers.
func onlineOf(r record.Record) []string {
	for v := range r.DC.Values(record.Identifier) {
		if bareDOI.MatchString(v.Text) || isWebAddress(v.Text) {
			return []string{"yes"}
		}
	}
	return nil
}

func isWebAddress(text string) bool {
	u, err := url.Parse(text)
	return err == nil && (u.Scheme == "http" || u.Scheme == "https") && u.Hostname() != "" &&
		!strings.Contains(text, " ")
}
