package index

import (
	"context"
	"slices"
	"sync"

	"github.com/dottrina/dottrina/internal/author"
)

// Whether two headings are one author depends on what other headings there are, so records are
// indexed as they are written, and each table joins those of its own live documents.

var authorColumn = facetNumber(FacetAuthor)

// headings is what a [tableCache] has read of the author column's values. It only grows.
type headings struct {
	mu      sync.RWMutex
	byPlace []author.Heading
	byKey   map[string][]uint32
	shared  []string // the keys that have several places
}

// catchUp is for one goroutine at a time.
func (h *headings) catchUp(values []string) {
	var fresh []author.Heading
	for _, text := range values[len(h.byPlace):] {
		fresh = append(fresh, author.Read(text))
	}
	h.mu.Lock()
	defer h.mu.Unlock()
	if h.byKey == nil {
		h.byKey = map[string][]uint32{}
	}
	for _, heading := range fresh {
		if len(h.byKey[heading.Key]) == 1 {
			h.shared = append(h.shared, heading.Key)
		}
		h.byKey[heading.Key] = append(h.byKey[heading.Key], uint32(len(h.byPlace)))
		h.byPlace = append(h.byPlace, heading)
	}
}

// namesakes returns the headings of a key that a table's live documents have, with their places.
func (a authors) namesakes(key string) (found []author.Heading, places []uint32) {
	h := a.known
	h.mu.RLock()
	defer h.mu.RUnlock()
	for _, place := range h.byKey[key] {
		if int(place) < len(a.inUse) && a.inUse[place] {
			found, places = append(found, h.byPlace[place]), append(places, place)
		}
	}
	return found, places
}

// authors tells, by the place of a heading, what one table has made of it.
type authors struct {
	known *headings
	inUse []bool
	// standIn is the place that stands for all the headings of the same author.
	standIn []uint32
}

// joinAuthors rewrites the table's author column so that each author has one value.
func (t *table) joinAuthors(live hits, known *headings) {
	names := slices.Clone(t.values[authorColumn])
	known.catchUp(names)
	t.authors = authors{known, make([]bool, len(names)), make([]uint32, len(names))}
	for p := range t.places(live) {
		for _, place := range p.values(authorColumn) {
			t.authors.inUse[place], t.authors.standIn[place] = true, place
		}
	}
	for _, key := range known.shared {
		namesakes, places := t.authors.namesakes(key)
		chosen := author.Names(namesakes)
		for i, place := range places {
			names[place], t.authors.standIn[place] = chosen[i], places[slices.Index(chosen, chosen[i])]
		}
	}
	t.values[authorColumn] = names
	for _, p := range t.parts {
		own := *p.rows // the cache's are shared with other tables
		own.columns[authorColumn] = p.columns[authorColumn].replaced(t.authors.standIn)
		p.rows = &own
	}
}

// replaced returns a column with other values, of which no row has the same twice.
func (c *column) replaced(with []uint32) column {
	out := column{make([]uint32, len(c.starts)), make([]uint32, 0, len(c.values))}
	for row := range uint32(len(c.starts) - 1) {
		for _, value := range c.of(row) {
			if !slices.Contains(out.values[out.starts[row]:], with[value]) {
				out.values = append(out.values, with[value])
			}
		}
		out.starts[row+1] = uint32(len(out.values))
	}
	return out
}

// byAuthor matches the records of the author that a heading would be joined to.
type byAuthor author.Heading

func (n byAuthor) find(ctx context.Context, s *search, in scope) (hits, error) {
	namesakes, places := s.table.authors.namesakes(n.Key)
	names := author.Names(append(namesakes, author.Heading(n)))
	same := slices.Index(names, names[len(places)])
	if same == len(places) {
		return nil, nil
	}
	wanted := s.table.authors.standIn[places[same]]
	return s.where(in, func(r *rows, row uint32) bool {
		return slices.Contains(r.columns[authorColumn].of(row), wanted)
	}), context.Cause(ctx)
}
