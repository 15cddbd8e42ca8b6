package curate

import (
	"cmp"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/subject"
	"github.com/dottrina/dottrina/internal/thesaurus"
)

// A Candidate is a pair of concepts that may mean the same.
type Candidate struct {
	From, To *thesaurus.Concept
	// SameName says that they share a preferred name, and SharedName any name. SameClass says that they
	// share a Dewey, UDC or DoGi class, and SameCode a notation of no known scheme.
	SameName, SharedName, SameClass, SameCode bool
}

// Reasons names the evidence, strongest first: "name", "class", "synonym", "code".
func (c Candidate) Reasons() (reasons []string) {
	for i, holds := range c.evidence() {
		if holds {
			reasons = append(reasons, [...]string{"name", "class", "synonym", "code"}[i])
		}
	}
	return reasons
}

func (c Candidate) evidence() [4]bool {
	return [...]bool{c.SameName, c.SameClass, c.SharedName && !c.SameName, c.SameCode}
}

func strongestFirst(a, b Candidate) int {
	weigh := func(c Candidate) (weight int) {
		for _, holds := range c.evidence() {
			if weight *= 2; holds {
				weight++
			}
		}
		return weight
	}
	return cmp.Or(weigh(b)-weigh(a), cmp.Compare(a.From.URI, b.From.URI), cmp.Compare(a.To.URI, b.To.URI))
}

// Candidates returns the likely matches between two thesauri that are not registered yet, best first.
func Candidates(set *thesaurus.Set, fromName, toName string) (all []Candidate, _ error) {
	from, to := set.Thesaurus(fromName), set.Thesaurus(toName)
	switch {
	case from == nil:
		return nil, refuse(noThesaurus, fromName)
	case to == nil:
		return nil, refuse(noThesaurus, toName)
	case from == to:
		return nil, refuse(domestic, toName)
	}
	byCode := map[thesaurus.Notation][]*thesaurus.Concept{}
	for _, c := range to.Concepts {
		for _, n := range c.Notations {
			if n.Scheme == "" {
				byCode[n] = append(byCode[n], c)
			}
		}
	}
	for _, c := range from.Concepts {
		var sameCode []*thesaurus.Concept
		for _, n := range c.Notations {
			sameCode = append(sameCode, byCode[n]...)
		}
		all = append(all, candidatesFor(set, c, to, sameCode...)...)
	}
	all = slices.DeleteFunc(all, func(c Candidate) bool {
		return c.From.Deprecated || isMatched(c.From, c.To, "")
	})
	slices.SortFunc(all, strongestFirst)
	return all, nil
}

func candidatesFor(
	set *thesaurus.Set, from *thesaurus.Concept, in *thesaurus.Thesaurus, sameCode ...*thesaurus.Concept,
) (all []Candidate) {
	found := map[*thesaurus.Concept]*Candidate{}
	note := func(to *thesaurus.Concept) *Candidate {
		found[to] = cmp.Or(found[to], &Candidate{From: from, To: to})
		return found[to]
	}
	for _, to := range sameCode {
		note(to).SameCode = true
	}
	for _, key := range from.Keys() {
		for _, to := range set.WithKey(key) {
			if to.Thesaurus == in && key.IsClass() {
				note(to).SameClass = true
			} else if to.Thesaurus == in {
				note(to).SharedName = true
			}
		}
	}
	for to, c := range found {
		if !to.Deprecated {
			c.SameName = c.SharedName && shareName(from.Preferred, to.Preferred)
			all = append(all, *c)
		}
	}
	slices.SortFunc(all, strongestFirst)
	return all
}

func shareName(these, those thesaurus.Texts) bool {
	keys := map[subject.Key]bool{}
	for _, t := range these {
		keys[subject.OfLabel(t.Value, t.Lang)] = true
	}
	delete(keys, "")
	return slices.ContainsFunc(those, func(t thesaurus.Text) bool {
		return keys[subject.OfLabel(t.Value, t.Lang)]
	})
}

// isMatched reports whether either concept states a match with the other: of some kind, or with "" of any.
func isMatched(a, b *thesaurus.Concept, kind string) bool {
	states := func(c, other *thesaurus.Concept) bool {
		for property, matches := range c.Matches {
			if strings.HasPrefix(property, kind) && slices.Contains(matches, other.URI) {
				return true
			}
		}
		return false
	}
	return states(a, b) || states(b, a)
}
