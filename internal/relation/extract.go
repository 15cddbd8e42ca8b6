package relation

import (
	"strings"

	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/work"
	"github.com/dottrina/dottrina/record"
)

// Extract returns the keys that lead to a record, and the links that its source asserts.
func (r rules) Extract(rec *record.Record) (keys []string, links []store.Link) {
	// A partner's records point to each other by the partner's identifiers.
	if id := rec.Provenance[0].Identifier; strings.HasPrefix(id, "oai:") {
		keys = append(keys, localKey(rec, id))
	}
	add := func(term record.Term, key string) {
		d, isRelation := r.find(string(term))
		switch {
		case key == "":
		case term == record.Identifier:
			keys = append(keys, key)
		case isRelation:
			links = append(links, store.Link{Type: d.name(), Target: key})
		}
	}
	for _, v := range rec.DC {
		switch {
		case v.Term == record.Identifier && !identifies(v, rec.Type):
		case v.Term == record.Identifier, v.Term.Element() == record.Relation:
			add(v.Term, keyOf(rec, v))
		}
	}
	for _, link := range rec.Links {
		if link.Scheme == "" {
			add(link.Term, localKey(rec, link.Text))
		} else {
			add(link.Term, work.Key(link))
		}
	}
	return keys, links
}

// identifies leaves out the numbers that a record has from its host.
func identifies(v record.Value, t record.Type) bool {
	return (v.Scheme != record.ISSN || t == record.TypeJournal) &&
		(v.Scheme != record.ISBN || t != record.TypeArticle)
}

func keyOf(rec *record.Record, v record.Value) string {
	if strings.HasPrefix(v.Text, "oai:") {
		// What was written on this site, as a dossier is, names this site's records.
		if strings.HasPrefix(rec.Provenance[0].BaseURL, "urn:dottrina:deposit:") {
			return store.OwnRecordKey(v.Text)
		}
		return localKey(rec, v.Text)
	}
	if v.Term == record.References {
		if id, ok := cite.ParseID(v.Text); ok {
			return string(id)
		}
	}
	return work.Key(v)
}

// localKey is for an identifier that means something only within a source.
func localKey(rec *record.Record, identifier string) string {
	return "local:" + rec.Source + ":" + identifier
}
