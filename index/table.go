package index

import (
	"cmp"
	"iter"
	"maps"
	"sort"
	"strconv"
	"strings"
	"sync"

	"github.com/blevesearch/bleve/v2/index/scorch"
)

// A table holds in memory what sorting, filtering and counting need to know of each document of a
// snapshot. Documents are numbered through its segments, in order.
type table struct {
	parts []part
	// values lists each column's values. Rows refer to them by place.
	values  [columnCount][]string
	works   works
	authors authors
}

// There is a column for each facet, of which the source is the last, and one for the keys that
// tell copies of a work.
const (
	sourceColumn = len(facets) - 1
	keyColumn    = len(facets)
	columnCount  = len(facets) + 1
)

// A part is one segment's share of a table.
type part struct {
	first uint32 // the number of its first document
	*rows
}

// rows describes the documents of a segment, deleted ones included, and so never changes.
type rows struct {
	sequences []int64
	arrivals  []int64
	years     []int16 // 0 if unknown
	titles    []string
	columns   [columnCount]column
}

// A column lists one facet's values, document after document.
type column struct {
	starts []uint32 // one for each document, and one for the end
	values []uint32
}

func (c *column) of(row uint32) []uint32 { return c.values[c.starts[row]:c.starts[row+1]] }

// split yields the run of hits that falls in each part.
func (t *table) split(found hits) iter.Seq2[part, hits] {
	return func(yield func(part, hits) bool) {
		rest := found
		for _, p := range t.parts {
			end := p.first + uint32(len(p.years))
			n := sort.Search(len(rest), func(i int) bool { return rest[i].doc >= end })
			if !yield(p, rest[:n]) {
				return
			}
			rest = rest[n:]
		}
	}
}

// live returns the documents of the table's snapshot that are not deleted.
func (t *table) live(snapshot *scorch.IndexSnapshot) hits {
	size, _ := snapshot.DocCount() // only a hint
	list := make(hits, 0, size)
	var buffer [512]uint32
	for i, segment := range snapshot.Segments() {
		live := segment.DocNumbersLive().ManyIterator()
		for n := live.NextMany(buffer[:]); n > 0; n = live.NextMany(buffer[:]) {
			for _, row := range buffer[:n] {
				list = append(list, hit{doc: t.parts[i].first + row})
			}
		}
	}
	return list
}

// places yields where each hit's row is.
func (t *table) places(found hits) iter.Seq[place] {
	return func(yield func(place) bool) {
		for part, run := range t.split(found) {
			for _, h := range run {
				if !yield(place{part.rows, h.doc - part.first, h.doc}) {
					return
				}
			}
		}
	}
}

// latestArrival returns the greatest arrival among the hits, or 0.
func (t *table) latestArrival(found hits) (latest int64) {
	for part, run := range t.split(found) {
		for _, h := range run {
			latest = max(latest, part.arrivals[h.doc-part.first])
		}
	}
	return latest
}

// A tableCache reads each segment once, so a change costs a search only the new segments.
type tableCache struct {
	mu        sync.RWMutex
	bySegment map[uint64]*rows
	// retired holds what the last change dropped. A search may still come with the snapshot
	// from before it, and must not make anyone read a large segment again.
	retired map[uint64]*rows
	// values only grows, so a table can keep an earlier slice of it.
	values   [columnCount][]string
	places   [columnCount]map[string]uint32
	headings headings
	// latest is the table of the snapshot that was last asked for.
	latest   *table
	snapshot *scorch.IndexSnapshot
}

func (c *tableCache) table(snapshot *scorch.IndexSnapshot) (*table, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if snapshot == c.snapshot {
		return c.latest, nil
	}
	t := &table{}
	current := map[uint64]*rows{}
	first := uint32(0)
	for _, segment := range snapshot.Segments() {
		r := cmp.Or(c.bySegment[segment.Id()], c.retired[segment.Id()])
		if r == nil {
			var err error
			if r, err = c.load(segment); err != nil {
				return nil, engineFailure(err)
			}
		}
		current[segment.Id()] = r
		t.parts = append(t.parts, part{first, r})
		first += uint32(len(r.years))
	}
	if !maps.Equal(current, c.bySegment) {
		c.bySegment, c.retired = current, c.bySegment
	}
	t.values = c.values
	live := t.live(snapshot)
	t.joinAuthors(live, &c.headings)
	t.works = t.findWorks(live)
	c.latest, c.snapshot = t, snapshot
	return t, nil
}

func (c *tableCache) load(segment *scorch.SegmentSnapshot) (*rows, error) {
	size := segment.Segment().Count()
	r := &rows{
		sequences: make([]int64, size), arrivals: make([]int64, size),
		years: make([]int16, size), titles: make([]string, size),
	}
	for i := range r.columns {
		r.columns[i].starts = make([]uint32, size+1)
	}
	for row := range size {
		err := segment.VisitDocument(row, func(name string, _ byte, value []byte, _ []uint64) bool {
			c.set(r, row, name, value)
			return true
		})
		if err != nil {
			return nil, err
		}
		for i := range r.columns {
			r.columns[i].starts[row+1] = uint32(len(r.columns[i].values))
		}
	}
	return r, nil
}

// set enters one stored field in its row. The numbers are of our own writing, and always parse.
func (c *tableCache) set(r *rows, row uint64, name string, value []byte) {
	switch facet, isFacet := strings.CutPrefix(name, storedFacet); {
	case name == storedSequence:
		r.sequences[row], _ = strconv.ParseInt(string(value), 10, 64)
	case name == storedArrival:
		r.arrivals[row], _ = strconv.ParseInt(string(value), 10, 64)
	case name == storedTitle:
		r.titles[row] = string(value)
	case name == storedWorkKey:
		r.columns[keyColumn].values = append(r.columns[keyColumn].values, c.enter(keyColumn, value))
	case isFacet:
		number := facetNumber(Facet(facet))
		r.columns[number].values = append(r.columns[number].values, c.enter(number, value))
		if Facet(facet) == FacetYear {
			year, _ := strconv.Atoi(string(value))
			r.years[row] = int16(year)
		}
	}
}

// enter returns the place of a facet's value, giving it one if it is new.
func (c *tableCache) enter(facet int, value []byte) uint32 {
	place, ok := c.places[facet][string(value)]
	if !ok {
		if c.places[facet] == nil {
			c.places[facet] = map[string]uint32{}
		}
		text := string(value)
		place = uint32(len(c.values[facet]))
		c.places[facet][text] = place
		c.values[facet] = append(c.values[facet], text)
	}
	return place
}

// place finds a facet's value, if any record has had it.
func (c *tableCache) place(facet int, value string) (uint32, bool) {
	c.mu.RLock()
	defer c.mu.RUnlock()
	place, ok := c.places[facet][value]
	return place, ok
}
