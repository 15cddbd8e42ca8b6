package index

import (
	"cmp"
	"context"
	"slices"
)

const (
	// likeCandidates is how many records are weighed, and likeWords how many words of the text count.
	likeCandidates = 500
	likeWords      = 16
)

var likeFields = []textField{titleField, subjectField}

// like is [Query.Like], as folded words.
type like []string

func (n like) find(ctx context.Context, s *search, in scope) (hits, error) {
	var words anyOf
	var lists []postingList
	for _, text := range n[:min(len(n), likeWords)] {
		w := word{pattern{text, anyForm}, likeFields}
		words = append(words, w)
		for _, f := range w.fields {
			terms, err := w.terms(s, f.name)
			if err != nil {
				return nil, err
			}
			var forms postingList
			for _, term := range terms {
				forms = append(forms, s.lookUp(f.name, term)...)
			}
			lists = append(lists, forms)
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
