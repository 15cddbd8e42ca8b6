package index

import (
	"strconv"

	"github.com/blevesearch/bleve/v2/index/scorch"

	"github.com/dottrina/dottrina/internal/segment"
)

var yearColumn, citesColumn = facetNumber(FacetYear), facetNumber(FacetCites)

// A tableCache makes the tables of successive snapshots, one at a time. It reads each segment once.
type tableCache struct {
	bySegment map[uint64]*rows
	values    [len(facets)]register[string]
	keys      register[workKey]
	headings  headings
}

// A register gives each value a place. Its list only grows, so a table can keep an earlier slice of it.
type register[T comparable] struct {
	list   []T
	places map[T]uint32
}

func (r *register[T]) enter(value T) uint32 {
	place, ok := r.places[value]
	if !ok {
		if r.places == nil {
			r.places = map[T]uint32{}
		}
		place = uint32(len(r.list))
		r.places[value], r.list = place, append(r.list, value)
	}
	return place
}

func (c *tableCache) table(snapshot *scorch.IndexSnapshot) *table {
	t := &table{snapshot: snapshot, sequence: sequenceOf(snapshot)}
	current, first := map[uint64]*rows{}, uint32(0)
	for _, s := range snapshot.Segments() {
		p := &part{segment: segment.Of(s), first: first, size: int(s.Count()), rows: c.bySegment[s.Id()]}
		if p.size < p.segment.Len() {
			p.deleted = s.Deleted()
		}
		if p.rows == nil {
			p.rows = c.load(p.segment)
		}
		current[s.Id()], first = p.rows, p.end()
		t.parts, t.size = append(t.parts, p), t.size+p.size
	}
	c.bySegment, t.keys = current, c.keys.list
	for i := range t.values {
		t.values[i] = c.values[i].list
	}
	live := t.live()
	t.joinAuthors(live, &c.headings)
	t.works = t.findWorks(live)
	return t
}

func (c *tableCache) load(s *segment.Segment) *rows {
	size := s.Len()
	r := &rows{sequences: make([]int64, size), arrivals: make([]int64, size), years: make([]int16, size)}
	keys := column{starts: make([]uint32, size+1)}
	for doc := range uint32(size) {
		_, stored := s.Document(doc)
		r.sequences[doc], r.arrivals[doc] = row(stored).sequence(), row(stored).arrival()
		for key := range row(stored).keys {
			keys.values = append(keys.values, c.keys.enter(key))
		}
		keys.starts[doc+1] = uint32(len(keys.values))
	}
	r.columns[keyColumn] = keys
	for i := range facets {
		r.columns[i] = uninvert(s.Terms(facetFields[i]), size, &c.values[i])
	}
	for text, p := range s.Terms(facetFields[yearColumn]).WithPrefix("") {
		for year, _ := strconv.Atoi(string(text)); p.Next(); { // it is of our own writing
			r.years[p.Doc] = int16(year)
		}
	}
	return r
}

// uninvert turns the documents of each value into the values of each document.
func uninvert(terms segment.Terms, documents int, values *register[string]) column {
	// Each start is first the end of its document's values, and moves back as they are filled in.
	starts := make([]uint32, documents+1)
	for _, p := range terms.WithPrefix("") {
		for p.Next() {
			starts[p.Doc]++
		}
	}
	for doc := range documents {
		starts[doc+1] += starts[doc]
	}
	c := column{starts, make([]uint32, starts[documents])}
	for text, p := range terms.WithPrefix("") {
		for place := values.enter(string(text)); p.Next(); {
			starts[p.Doc]--
			c.values[starts[p.Doc]] = place
		}
	}
	return c
}
