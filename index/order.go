package index

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
)

// A candidate is a hit, at the place where an order finds all that it may ask about it.
type candidate struct {
	place
	score float32
}

type order = func(a, b candidate) int

func (s Sort) order() (order, error) {
	switch s {
	case "", ByRelevance:
		return bestFirst, nil
	case ByNewest:
		return newestFirst, nil
	case ByOldest:
		return oldestFirst, nil
	case ByAdded:
		return lastAddedFirst, nil
	case ByTitle:
		return alphabetical, nil
	}
	return nil, fmt.Errorf("%q: %w", s, ErrSort)
}

func bestFirst(a, b candidate) int {
	if a.score != b.score {
		return cmp.Compare(b.score, a.score)
	}
	return newestFirst(a, b)
}

func newestFirst(a, b candidate) int {
	if a.year() != b.year() {
		return cmp.Compare(b.year(), a.year())
	}
	return cmp.Compare(b.sequence(), a.sequence())
}

func oldestFirst(a, b candidate) int {
	if a.year() != b.year() && a.year() != 0 && b.year() != 0 {
		return cmp.Compare(a.year(), b.year())
	}
	return newestFirst(a, b)
}

func lastAddedFirst(a, b candidate) int {
	if a.arrival() != b.arrival() {
		return cmp.Compare(b.arrival(), a.arrival())
	}
	return newestFirst(a, b)
}

func alphabetical(a, b candidate) int {
	x, y := a.title(), b.title()
	switch order := bytes.Compare(x, y); {
	case order == 0:
		return newestFirst(a, b)
	case len(x) == 0 || len(y) == 0:
		return -order
	default:
		return order
	}
}

// first returns the first n hits in the given order.
func (t *table) first(n int, found hits, order order) []candidate {
	best := top[candidate]{limit: n, order: order}
	for part, run := range t.split(found) {
		// Ties go to the latest, so from the end few hits displace the ones that are kept.
		for _, h := range slices.Backward(run) {
			best.offer(candidate{place{part, h.doc}, h.score})
		}
	}
	return best.sorted()
}

// A top keeps the first few of many values, at about one comparison for each.
type top[T any] struct {
	limit int // at least 1
	order func(a, b T) int
	kept  []T
	full  bool // kept[limit-1] is the value to beat
}

func (t *top[T]) offer(v T) {
	if t.full && t.order(v, t.kept[t.limit-1]) >= 0 {
		return
	}
	if t.kept = append(t.kept, v); len(t.kept) >= 2*t.limit {
		t.kept, t.full = t.sorted(), true
	}
}

func (t *top[T]) sorted() []T {
	slices.SortFunc(t.kept, t.order)
	return t.kept[:min(len(t.kept), t.limit)]
}
