package index

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"github.com/dottrina/dottrina/internal/cite"
)

// Counting costs only as much as there are hits: nothing here goes through all the documents, or all the
// values of a facet.

// zeroes lends slices, which come back as they went: all 0.
var zeroes = sync.Pool{New: func() any { return new([]int32) }}

func borrowZeroes(length int) *[]int32 {
	lent := zeroes.Get().(*[]int32)
	if len(*lent) < length {
		*lent = make([]int32, length+length/8)
	}
	return lent
}

// collapse keeps, of the hits that are copies of one work, the first in the given order. It also
// returns those hits, work by work.
func (t *table) collapse(found hits, order order) (results hits, repeated [][]place) {
	w := &t.works
	if w.numbers == nil {
		return found, nil
	}
	lent := borrowZeroes(len(w.numbers))
	hitOf := *lent // by document, from 1; -1 once another copy has come before it
	for i, h := range found {
		if w.numbers[h.doc] != 0 {
			hitOf[h.doc] = int32(i + 1)
		}
	}
	results = make(hits, 0, len(found))
	var matching []place
	for _, h := range found {
		if w.numbers[h.doc] != 0 && hitOf[h.doc] > 0 {
			start := len(matching)
			if matching = contest(w.of(h.doc), found, hitOf, order, matching); len(matching) > start+1 {
				repeated = append(repeated, matching[start:])
			} else {
				matching = matching[:start]
			}
		}
		if w.numbers[h.doc] == 0 || hitOf[h.doc] == 0 {
			results = append(results, h)
		} else {
			hitOf[h.doc] = 0
		}
	}
	zeroes.Put(lent)
	return results, repeated
}

// contest appends the copies that are hits to matching. In hitOf, it leaves 0 for the first of them in the
// order, and -1 for the others.
func contest(copies []place, found hits, hitOf []int32, order order, matching []place) []place {
	var best candidate
	for _, p := range copies {
		if hitOf[p.doc] == 0 {
			continue
		}
		if c := (candidate{p, found[hitOf[p.doc]-1].score}); best.part == nil || order(c, best) < 0 {
			best = c
		}
		matching, hitOf[p.doc] = append(matching, p), -1
	}
	hitOf[best.doc] = 0
	return matching
}

// countFacets counts the hits by every value of every facet, and the repeated ones once for each
// work. Of an open facet it reports at most limit values, and the parts of a law if one is given.
func (t *table) countFacets(found hits, repeated [][]place, limit int, law string) map[Facet][]Count {
	result := make(map[Facet][]Count, len(facets))
	var met []uint32
	for number, rule := range facets {
		values := t.values[number]
		lent := borrowZeroes(len(values))
		tally := *lent
		met = t.tally(found, number, tally, met[:0])
		countOnce(tally, number, repeated)
		best := top[Count]{limit: len(met), order: commonestFirst, kept: []Count{}}
		if rule.open {
			best.limit = min(limit, len(met))
		}
		var parts []Count
		for _, value := range met {
			switch n := int(tally[value]); {
			case rule.name == FacetCites && law != "" && isWithin(values[value], law):
				parts = append(parts, Count{values[value], n})
			// Most values are too rare for their text to be worth fetching from memory.
			case !best.full || n >= best.kept[best.limit-1].Count:
				best.offer(Count{values[value], n})
			}
			tally[value] = 0
		}
		zeroes.Put(lent)
		result[rule.name] = append(best.sorted(), parts...)
		slices.SortFunc(result[rule.name], commonestFirst)
	}
	slices.SortFunc(result[FacetYear], func(a, b Count) int { return cmp.Compare(b.Value, a.Value) })
	return result
}

func isWithin(id, law string) bool {
	return strings.HasPrefix(id, law) && slices.Contains(cite.ID(id).Lineage(), cite.ID(law))
}

// tally counts the hits by the values of a column, and appends to met those that it meets.
func (t *table) tally(found hits, number int, tally []int32, met []uint32) []uint32 {
	var values []uint32
	for part, run := range t.split(found) {
		for some := range slices.Chunk(run, gathered) {
			values = part.columns[number].gather(values[:0], some, part.first)
			for _, value := range values {
				if tally[value]++; tally[value] == 1 {
					met = append(met, value)
				}
			}
		}
	}
	return met
}

const gathered = 256

// gather appends the values of some hits. Waiting for memory is most of the cost, and the processor fetches
// many rows at once only in a loop whose course does not depend on what it fetches.
func (c *column) gather(values []uint32, some hits, first uint32) []uint32 {
	if len(c.values) == 0 {
		return values
	}
	var spans [gathered]struct{ start, end uint32 }
	for i, h := range some {
		spans[i].start, spans[i].end = c.starts[h.doc-first], c.starts[h.doc-first+1]
	}
	for _, span := range spans[:len(some)] {
		for i := span.start; i < span.end; i++ {
			values = append(values, c.values[i])
		}
	}
	return values
}

// countOnce takes from a tally the values that several copies of one work have each added to it.
func countOnce(tally []int32, column int, repeated [][]place) {
	for _, copies := range repeated {
		for i, p := range copies[1:] {
			for _, value := range p.values(column) {
				has := func(earlier place) bool { return slices.Contains(earlier.values(column), value) }
				if slices.ContainsFunc(copies[:i+1], has) {
					tally[value]--
				}
			}
		}
	}
}

func commonestFirst(a, b Count) int {
	if a.Count != b.Count {
		return b.Count - a.Count
	}
	return cmp.Compare(a.Value, b.Value)
}
