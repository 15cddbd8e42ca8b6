package ingest

import (
	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/record"
)

// maxCitations bounds a record's references. A code that is crawled whole cites thousands of provisions.
const maxCitations = 1000

// addCitations adds a dcterms:references value for each law or ruling that a record cites in its
// title, subjects, abstract, notes, cited sources or text.
func addCitations(r *record.Record) {
	if r.Type == record.TypeLegislation {
		return // an act is not literature on itself
	}
	var seen map[cite.ID]bool
	scan := func(text string) {
		for _, ref := range cite.Find(text, "") {
			if seen == nil {
				seen = map[cite.ID]bool{}
				for v := range r.DC.Values(record.References) {
					seen[cite.ID(v.Text)] = true // a partner has found them already
				}
			}
			if !seen[ref.ID] && len(seen) < maxCitations {
				seen[ref.ID] = true
				r.DC = append(r.DC, record.Value{Term: record.References, Text: string(ref.ID), Scheme: record.URI})
			}
		}
	}
	for _, v := range r.DC {
		switch v.Term {
		case record.Title, record.Subject, record.Note, record.Abstract, record.TableOfContents,
			record.Source, record.Relation, record.References:
			// An excerpt may end in the middle of a number. The text that it is from comes below.
			if isExcerpt := v.Automatic && r.Text != ""; !isExcerpt && (v.Scheme == "" || v.Scheme == record.URI) {
				scan(v.Text)
			}
		}
	}
	scan(r.Text)
}
