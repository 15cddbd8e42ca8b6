package index

import (
	"iter"
	"sort"

	"github.com/RoaringBitmap/roaring/v2"
	"github.com/blevesearch/bleve/v2/index/scorch"

	"github.com/dottrina/dottrina/internal/segment"
)

// A table holds in memory what sorting, filtering and counting need to know of each document of a
// snapshot. Documents are numbered through its segments, in order.
type table struct {
	snapshot *scorch.IndexSnapshot
	sequence int64 // of its last change
	size     int   // in live documents
	parts    []*part
	// values lists each facet's values, and keys those of keyColumn. Rows refer to them by place.
	values  [len(facets)][]string
	keys    []workKey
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
	segment *segment.Segment
	first   uint32          // the number of its first document
	deleted *roaring.Bitmap // nil if no row is
	size    int             // in live documents
	*rows
}

func (p *part) end() uint32 { return p.first + uint32(len(p.years)) }

func (p *part) isLive(row uint32) bool { return p.deleted == nil || !p.deleted.Contains(row) }

// rows describes the documents of a segment, deleted ones included, and so never changes.
type rows struct {
	sequences []int64
	arrivals  []int64
	years     []int16 // 0 if unknown
	columns   [columnCount]column
}

// A column lists one facet's values, document after document.
type column struct {
	starts []uint32 // one for each document, and one for the end
	values []uint32
}

func (c *column) of(row uint32) []uint32 { return c.values[c.starts[row]:c.starts[row+1]] }

// A place is where a document's row is.
type place struct {
	part *part
	doc  uint32
}

func (p place) row() uint32                { return p.doc - p.part.first }
func (p place) year() int16                { return p.part.years[p.row()] }
func (p place) sequence() int64            { return p.part.sequences[p.row()] }
func (p place) arrival() int64             { return p.part.arrivals[p.row()] }
func (p place) values(column int) []uint32 { return p.part.columns[column].of(p.row()) }

func (p place) id() string {
	id, _ := p.part.segment.Document(p.row())
	return string(id)
}

func (p place) title() []byte {
	_, stored := p.part.segment.Document(p.row())
	return row(stored).title()
}

// split yields the run of hits that falls in each part.
func (t *table) split(found hits) iter.Seq2[*part, hits] {
	return func(yield func(*part, hits) bool) {
		rest := found
		for _, p := range t.parts {
			n := sort.Search(len(rest), func(i int) bool { return rest[i].doc >= p.end() })
			if !yield(p, rest[:n]) {
				return
			}
			rest = rest[n:]
		}
	}
}

// live returns the documents that are not deleted.
func (t *table) live() hits {
	list := make(hits, 0, t.size)
	for _, p := range t.parts {
		next := p.first
		upTo := func(end uint32) {
			for ; next < end; next++ {
				list = append(list, hit{doc: next})
			}
			next++
		}
		if p.deleted != nil {
			p.deleted.Iterate(func(row uint32) bool { upTo(p.first + row); return true })
		}
		upTo(p.end())
	}
	return list
}

// places yields where each hit's row is.
func (t *table) places(found hits) iter.Seq[place] {
	return func(yield func(place) bool) {
		for part, run := range t.split(found) {
			for _, h := range run {
				if !yield(place{part, h.doc}) {
					return
				}
			}
		}
	}
}

// latestArrival returns the greatest arrival among the hits, or 0.
func (t *table) latestArrival(found hits) (latest int64) {
	for p := range t.places(found) {
		latest = max(latest, p.arrival())
	}
	return latest
}
