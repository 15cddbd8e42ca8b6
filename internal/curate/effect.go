package curate

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/rdf"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/subject"
	"github.com/dottrina/dottrina/internal/thesaurus"
)

// An Action is a kind of operation: add, edit, merge, map, unmap, classify or unclassify.
type Action string

// An Effect tells what an operation does.
type Effect struct {
	Action    Action `json:"action"`
	Thesaurus string `json:"thesaurus"`
	// Subjects are what it acts on, in words: the two concepts of a merger, say.
	Subjects []string `json:"subjects"`
	// Concept names the one to look at afterwards, if there is one.
	Concept string `json:"concept,omitempty"`
	// Changes are the first few; More counts the rest.
	Changes []Change `json:"changes"`
	More    int      `json:"more,omitempty"`
	// Records counts those whose subjects change. Of them, Republished take a new datestamp, and
	// Detached are left with fewer concepts because a code or a heading no longer leads to one.
	Records     int `json:"records"`
	Republished int `json:"republished"`
	Detached    int `json:"detached"`
	// Provisions counts the articles and ranges whose subjects change.
	Provisions int `json:"provisions"`
}

// A Change is one statement about a concept that is made or withdrawn.
type Change struct {
	Removed bool   `json:"removed,omitempty"`
	Concept string `json:"concept"`
	// Property is the last part of its URI, such as "altLabel"; or "classification" or "denial".
	Property string `json:"property"`
	Value    string `json:"value"`
	Lang     string `json:"lang,omitempty"`
}

const listedChanges = 100

func (p *Plan) tell(c Change) {
	if len(p.Changes) < listedChanges {
		p.Changes = append(p.Changes, c)
	} else {
		p.More++
	}
}

// untold are the properties that only follow from others.
var untold = []string{rdf.RDF + "type", inScheme, topOf, hasTop, thesaurus.Deprecated}

func (p *Plan) describe(after *thesaurus.Thesaurus) {
	p.Changes = []Change{}
	name := func(uri string) string {
		if c := cmp.Or(after.Concept(uri), p.set.ByURI(uri)); c != nil {
			return published(c)
		}
		return uri
	}
	told := map[rdf.Triple]bool{}
	removed, added := p.graph.difference()
	for i, t := range slices.Concat(removed, added) {
		if t.Predicate.Value == narrower || t.Predicate.Value == related && t.Object.Value == p.focus {
			t = rdf.About(t.Object.Value, strings.Replace(t.Predicate.Value, narrower, broader, 1), t.Subject)
		}
		if told[t] || slices.Contains(untold, t.Predicate.Value) {
			continue
		}
		told[t] = true
		if t.Predicate.Value == related {
			told[rdf.About(t.Object.Value, related, t.Subject)] = true
		}
		c := Change{Removed: i < len(removed), Concept: name(t.Subject.Value), Value: name(t.Object.Value)}
		c.Property = t.Predicate.Value[strings.LastIndexAny(t.Predicate.Value, "#/:")+1:]
		if forms := p.graph.forms(t.Object); forms != nil {
			c.Value, c.Lang = writeNotation(forms[0]), forms[0].Lang
		}
		p.tell(c)
	}
	for _, row := range p.sortedRows() {
		if row.before == nil || row.after == nil || row.before.Denied != row.after.Denied {
			p.tellRow(row.before, true)
			p.tellRow(row.after, false)
		}
	}
}

func (p *Plan) tellRow(row *store.Classification, removed bool) {
	if row == nil {
		return
	}
	c := Change{Removed: removed, Concept: row.Label, Property: "classification", Value: targetName(row.Target)}
	if row.Denied {
		c.Property = "denial"
	}
	p.tell(c)
}

// count finds the records concerned: by their classifications, or by how their own subjects attach.
func (p *Plan) count(ctx context.Context, after *thesaurus.Thesaurus) error {
	reclassed := map[string]bool{}
	for key := range p.rows {
		if !reclassed[key.target] && strings.HasPrefix(key.target, recordPrefix) {
			p.Republished++
		}
		reclassed[key.target] = true
	}
	p.Records, p.Provisions = p.Republished, len(reclassed)-p.Republished
	keys := p.unsettledKeys(after)
	if len(keys) == 0 {
		return nil
	}
	isUnsettled := func(k subject.Key) bool { return keys[k] }
	now, then := thesaurus.NewSet(p.graph.Thesaurus), thesaurus.NewSet(after)
	for r, err := range p.curator.finder.WithSubjects(ctx, slices.Collect(maps.Keys(keys))) {
		if err != nil {
			return err
		}
		if reclassed[p.curator.store.RecordKey(r.ID)] || !slices.ContainsFunc(subject.Keys(r), isUnsettled) {
			continue
		}
		was, is := uris(now.About(r)), uris(then.About(r))
		if !slices.Equal(was, is) {
			p.Records++
		}
		if len(is) < len(was) && p.Action != "merge" {
			p.Detached++
		}
	}
	return nil
}

// unsettledKeys returns the keys by which records may come to attach differently.
func (p *Plan) unsettledKeys(after *thesaurus.Thesaurus) map[subject.Key]bool {
	keys := map[subject.Key]bool{}
	for _, c := range p.graph.touched(after) {
		before := cmp.Or(p.graph.Concept(c.URI), new(thesaurus.Concept))
		moved := !slices.Equal(uris(before.Broader), uris(c.Broader))
		for _, key := range slices.Concat(before.Keys(), c.Keys()) {
			if moved && key.IsClass() || slices.Contains(before.Keys(), key) != slices.Contains(c.Keys(), key) {
				keys[key] = true
			}
		}
	}
	return keys
}

func uris(concepts []*thesaurus.Concept) (all []string) {
	for _, c := range concepts {
		all = append(all, c.URI)
	}
	slices.Sort(all)
	return all
}
