package portal

import (
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/italian"
	"github.com/dottrina/dottrina/internal/web"
	"github.com/dottrina/dottrina/record"
)

// lawRow names the row of a record page that lists a law.
func lawRow(id cite.ID) string {
	if id.IsRuling() {
		return "caselaw"
	}
	return "legislation"
}

// citedID returns the law that a value is the identifier of.
func citedID(v record.Value) (cite.ID, bool) {
	if v.Term.Element() != record.Relation {
		return "", false
	}
	return cite.ParseID(v.Text)
}

// isPointer reports whether a value is the identifier of some law or of a related record. Pages
// show what it points to.
func isPointer(v record.Value) bool {
	_, isLaw := citedID(v)
	return isLaw || v.Term.Element() == record.Relation && strings.HasPrefix(v.Text, "oai:")
}

// plainTexts is like [record.Description.Texts], without the pointers.
func plainTexts(r record.Record, terms ...record.Term) []string {
	var texts []string
	for v := range r.DC.Values(terms...) {
		if !isPointer(v) {
			texts = append(texts, v.Text)
		}
	}
	return texts
}

// onlyCitations returns the laws that a text cites, if it says nothing else.
func onlyCitations(text string) []cite.ID {
	var ids []cite.ID
	rest, done := "", 0
	for _, ref := range cite.Find(text, "") {
		rest += text[done:max(done, ref.Start)] + " "
		ids, done = append(ids, ref.ID), max(done, ref.End)
	}
	for w := range italian.Words(rest + text[done:]) {
		if !italian.IsStopWord(italian.Fold(w.Text)) {
			return nil
		}
	}
	return ids
}

// linkLaw turns a record's citations into links, each law once: a source's own wording gives way
// to the law's label, except where it says what the record is about.
func linkLaw(text *web.Phrasebook, r record.Record, byRow map[string][]entry, address func(cite.ID) string) {
	var ids, shown []cite.ID
	for _, v := range r.DC {
		if id, ok := citedID(v); ok {
			ids = append(ids, id)
		}
	}
	byRow["references"] = slices.DeleteFunc(byRow["references"], func(e entry) bool {
		cited := onlyCitations(e.Text)
		ids = append(ids, cited...)
		return cited != nil
	})
	for i, e := range byRow["occasion"] {
		if cited := citationsIn(e.Text); len(cited) == 1 {
			byRow["occasion"][i].Address, shown = address(cited[0]), append(shown, cited[0])
		}
	}
	slices.SortFunc(ids, naturalOrder)
	ids = slices.Compact(ids)
	for i, id := range ids {
		vaguer := id.IsRuling() && i+1 < len(ids) && ids[i+1].Work() == id
		if !vaguer && !slices.Contains(shown, id) {
			byRow[lawRow(id)] = withLaw(text, byRow[lawRow(id)], id, address)
		}
	}
}

// withLaw adds a law to a list in natural order. A comma goes beside its article, so that the
// literature on the article is one click away.
func withLaw(text *web.Phrasebook, entries []entry, id cite.ID, address func(cite.ID) string) []entry {
	if !isBelowArticle(id) {
		return append(entries, entry{Text: lawName(text, id), Address: address(id)})
	}
	if len(entries) == 0 || entries[len(entries)-1].Address != address(id.Article()) {
		entries = withLaw(text, entries, id.Article(), address)
	}
	article := &entries[len(entries)-1]
	article.Parts = append(article.Parts, link{Text: labelWithin(id.Article(), id), Address: address(id)})
	return entries
}
