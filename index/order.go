package index

import (
	"cmp"
	"fmt"
	"slices"
)

// A candidate is a hit with all that an order may ask about it.
type candidate struct {
	hit
	year     int16
	sequence int64
	arrival  int64
	title    *string
}

func (r *rows) candidate(h hit, row uint32) candidate {
	return candidate{h, r.years[row], r.sequences[row], r.arrivals[row], &r.titles[row]}
}

func (s Sort) order() (func(a, b candidate) int, error) {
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
	if a.year != b.year {
		return cmp.Compare(b.year, a.year)
	}
	return cmp.Compare(b.sequence, a.sequence)
}

func oldestFirst(a, b candidate) int {
	if a.year != b.year && a.year != 0 && b.year != 0 {
		return cmp.Compare(a.year, b.year)
	}
	return newestFirst(a, b)
}

func lastAddedFirst(a, b candidate) int {
	if a.arrival != b.arrival {
		return cmp.Compare(b.arrival, a.arrival)
	}
	return newestFirst(a, b)
}

func alphabetical(a, b candidate) int {
	order := cmp.Compare(*a.title, *b.title)
	switch {
	case order == 0:
		return newestFirst(a, b)
	case *a.title == "" || *b.title == "":
		return -order
	}
	return order
}

// first returns the first n hits in the given order.
func (t *table) first(n int, found hits, order func(a, b candidate) int) []candidate {
	best := top[candidate]{limit: n, order: order}
	for part, run := range t.split(found) {
		for _, h := range run {
			best.offer(part.candidate(h, h.doc-part.first))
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
