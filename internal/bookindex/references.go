package bookindex

import (
	"slices"
	"strings"
)

// addSeeAlso joins the related terms that both have an entry.
func (t *tree) addSeeAlso(entries []Entry) {
	related := map[string][]*term{}
	for _, n := range t.all {
		for _, c := range n.concept.Related {
			if other := t.terms[c.Current()]; other != nil && other.first != nil && other.key != n.key {
				related[n.concept.URI] = append(related[n.concept.URI], other)
			}
		}
	}
	var add func([]Entry)
	add = func(entries []Entry) {
		for i := range entries {
			var others []*term
			for _, uri := range entries[i].IDs {
				others = append(others, related[uri]...)
			}
			entries[i].SeeAlso = references(others)
			add(entries[i].Entries)
		}
	}
	add(entries)
}

func references(terms []*term) (all []Reference) {
	slices.SortFunc(terms, func(a, b *term) int {
		if a.key != b.key {
			return strings.Compare(a.key, b.key)
		}
		return slices.Compare(a.first, b.first)
	})
	for _, n := range terms {
		all = append(all, n.first)
	}
	return slices.CompactFunc(all, slices.Equal)
}

// A signpost is a name under which a reader may look for terms that are elsewhere.
type signpost struct {
	name string
	to   []*term
}

func (t *tree) signposts() map[string]*signpost {
	byKey := map[string]*signpost{}
	add := func(name, key string, to *term) {
		if byKey[key] == nil {
			byKey[key] = &signpost{name: name}
		}
		byKey[key].to = append(byKey[key].to, to)
	}
	for _, n := range t.all {
		if t.Subterms && len(n.first) > 1 {
			add(n.name, n.key, n)
		}
		if !t.Synonyms || n.first == nil {
			continue
		}
		for _, name := range slices.Concat(n.concept.Synonyms, n.concept.Abbreviations).In(t.language()) {
			if key := t.order.Key(name); key != n.key {
				add(name, key, n)
			}
		}
	}
	return byKey
}

// withSee puts the signposts among the top entries. One that is such an entry becomes its "see also".
func (t *tree) withSee(top []Entry) []Entry {
	byKey := make(map[string]Entry, len(top))
	for _, e := range top {
		byKey[t.order.Key(e.Term)] = e
	}
	for key, s := range t.signposts() {
		e, taken := byKey[key]
		for _, to := range references(s.to) {
			switch {
			case !taken:
				e.Term, e.See = s.name, append(e.See, to)
			case !slices.ContainsFunc(e.SeeAlso, func(r Reference) bool { return slices.Equal(r, to) }):
				e.SeeAlso = append(e.SeeAlso, to)
			}
		}
		byKey[key] = e
	}
	return inOrder(byKey)
}
