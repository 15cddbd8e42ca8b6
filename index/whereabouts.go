package index

import (
	"net/url"
	"strings"

	"github.com/dottrina/dottrina/internal/placement"
	"github.com/dottrina/dottrina/internal/weblink"
	"github.com/dottrina/dottrina/record"
)

func journalOf(r *record.Record) []string {
	if title := placement.Journal(*r); title != "" {
		return []string{title}
	}
	return nil
}

func siteOf(r *record.Record) []string {
	for v := range r.DC.Values(record.Identifier) {
		if u, err := url.Parse(v.Text); r.Type == record.TypeWeb && err == nil && u.Host != "" {
			return []string{strings.TrimPrefix(strings.ToLower(u.Host), "www.")}
		}
	}
	return nil
}

// onlineOf says "yes" of a record that has a DOI or a web address among its identifiers.
func onlineOf(r *record.Record) []string {
	if weblink.Online(r.DC) == nil {
		return nil
	}
	return []string{"yes"}
}
