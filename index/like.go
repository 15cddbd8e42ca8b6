package index

import (
	"cmp"
	"context"
	"slices"
)

const (
	// likeCandidates is how many records are weighed, and likeWords how many words of the text count.
	likeCandidates = 300
	likeWords      = 16
	// A word with more than likeUses says little, and would make the cost grow with the index.
	likeUses = 20_000
)

var likeFields = []textField{titleField, subjectField}

// like is [Query.Like], as folded words.
type like []string

func (n like) find(ctx context.Context, s *search, in scope) (hits, error) {
	var words anyOf
	var lists []postingList
	for _, w := range n.telling(s) {
		words = append(words, w)
		for _, f := range w.fields {
			forms, err := s.forms(f.name, w.pattern)
			if err != nil {
				return nil, err
			}
			var list postingList
			for _, form := range forms {
				list = append(list, form.postingList...)
			}
			lists = append(lists, list)
		}
	}
	slices.SortStableFunc(lists, func(a, b postingList) int { return cmp.Compare(a.count(), b.count()) })
	var candidates hits
	for _, list := range lists {
		candidates = append(candidates, list.some(likeCandidates-len(candidates))...)
	}
	slices.SortFunc(candidates, func(a, b hit) int { return cmp.Compare(a.doc, b.doc) })
	candidates = slices.Compact(candidates)
	if in.narrowed {
		candidates = candidates.and(s.list(in))
	}
	return words.find(ctx, s, within(candidates))
}

// telling returns the words that are not too common, or else the rarest.
func (n like) telling(s *search) (words []word) {
	for _, text := range n[:min(len(n), likeWords)] {
		if w := (word{pattern{text, anyForm}, likeFields}); w.uses(s) > 0 {
			words = append(words, w)
		}
	}
	s.sortByUses(words)
	for len(words) > 1 && words[len(words)-1].uses(s) > likeUses {
		words = words[:len(words)-1]
	}
	return words
}

// some returns the first documents of a list, up to a limit.
func (list postingList) some(limit int) (found hits) {
	for _, share := range list {
		for p := share.postings; len(found) < limit && p.Next(); {
			if share.isLive(p.Doc) {
				found = append(found, hit{doc: share.first + p.Doc})
			}
		}
	}
	return found
}
