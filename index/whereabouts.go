package index

import (
	"net/url"
	"regexp"
	"strings"

	"github.com/dottrina/dottrina/internal/placement"
	"github.com/dottrina/dottrina/internal/weblink"
	"github.com/dottrina/dottrina/record"
)

var uri = regexp.MustCompile(`^[a-zA-Z]+:\S+$`)

// journalOf returns the title of the journal that holds an article. The citations made for
// programs are asked first: only they tell a journal from a series, or from a chapter's book.
func journalOf(r record.Record) []string {
	switch at := placement.Of(r.DC); {
	case at.InBook:
		return nil
	case at.Host != "":
		return []string{at.Host}
	}
	for v := range r.DC.Values(record.IsPartOf) {
		if v.Scheme == "" && r.Type == record.TypeArticle && !uri.MatchString(v.Text) {
			title, _, _ := strings.Cut(v.Text, " ; ") // the numbering follows
			return []string{strings.TrimSpace(title)}
		}
	}
	return nil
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
		if weblink.Resolve(v.Text) != "" {
			return []string{"yes"}
		}
	}
	return nil
}
