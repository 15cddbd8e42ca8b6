package index

import (
	"cmp"
	"maps"
	"slices"

	"github.com/dottrina/dottrina/internal/work"
)

// A place is where a document's row is.
type place struct {
	*rows
	row, doc uint32
}

func (p place) values(column int) []uint32 { return p.columns[column].of(p.row) }

// works lists the documents that are copies of one work. The others are in none of its lists.
type works struct {
	// copies holds those of each work side by side: work w has copies[starts[w]:starts[w+1]].
	copies []place
	starts []uint32
	// slots gives each document's place in copies, from 1; or 0. It is nil if there are no works.
	slots []uint32
}

// of returns all the copies of a document's work, or nil if it is alone.
func (w *works) of(doc uint32) []place {
	if w.slots == nil || w.slots[doc] == 0 {
		return nil
	}
	next, _ := slices.BinarySearch(w.starts, w.slots[doc])
	return w.copies[w.starts[next-1]:w.starts[next]]
}

// findWorks joins the live documents that share a key, directly or through others.
func (t *table) findWorks(live hits) works {
	if len(t.values[sourceColumn]) < 2 || len(live) == 0 {
		return works{}
	}
	size := live[len(live)-1].doc + 1
	sets := newDisjointSets(size)
	holder := make([]uint32, len(t.values[keyColumn])) // the first to have each key, from 1
	shares := make([]bool, size)
	for p := range t.places(live) {
		for _, key := range p.values(keyColumn) {
			if holder[key] == 0 {
				holder[key] = p.doc + 1
			} else {
				sets.join(holder[key]-1, p.doc)
				shares[holder[key]-1], shares[p.doc] = true, true
			}
		}
	}
	bySet := make([][]place, size)
	for p := range t.places(live) {
		if shares[p.doc] {
			root := sets.root(p.doc)
			bySet[root] = append(bySet[root], p)
		}
	}

	w := works{starts: []uint32{0}, slots: make([]uint32, size)}
	add := func(copies []place) {
		if len(copies) < 2 {
			return
		}
		for _, p := range copies {
			w.copies = append(w.copies, p)
			w.slots[p.doc] = uint32(len(w.copies))
		}
		w.starts = append(w.starts, uint32(len(w.copies)))
	}
	for _, linked := range bySet {
		if !repeatsSource(linked) {
			add(linked)
			continue
		}
		for _, copies := range t.partBySource(linked) {
			add(copies)
		}
	}
	if w.copies == nil {
		return works{}
	}
	return w
}

func sameSource(a, b place) bool { return slices.Equal(a.values(sourceColumn), b.values(sourceColumn)) }

func repeatsSource(places []place) bool {
	for i, p := range places {
		if slices.ContainsFunc(places[:i], func(o place) bool { return sameSource(o, p) }) {
			return true
		}
	}
	return false
}

// maxRivals bounds the work on a key that a source gives to very many records, as it may a
// placeholder. Such a key says nothing about any of them.
const maxRivals = 200

// partBySource parts linked documents into works that have one record from each source at most:
// a source that keeps two records has its reasons. The surest keys go first, then the oldest
// records, so the outcome does not depend on how the index is laid out.
func (t *table) partBySource(linked []place) [][]place {
	slices.SortFunc(linked, func(a, b place) int { return cmp.Compare(a.sequences[a.row], b.sequences[b.row]) })
	sets, groups := newDisjointSets(uint32(len(linked))), make([][]place, len(linked))
	holders := map[string][]uint32{}
	for i, p := range linked {
		groups[i] = []place{p}
		for _, key := range p.values(keyColumn) {
			text := t.values[keyColumn][key]
			holders[text] = append(holders[text], uint32(i))
		}
	}
	for _, key := range slices.SortedFunc(maps.Keys(holders), work.SurestFirst) {
		rivals := holders[key]
		if len(rivals) > maxRivals {
			continue
		}
		var places []place
		for _, i := range rivals {
			places = append(places, linked[i])
		}
		// Chapters may all carry their book's DOI. Which goes with which is then for the titles to say.
		contested := repeatsSource(places)
		for i, p := range places {
			for j, earlier := range places[:i] {
				if contested && earlier.titles[earlier.row] != p.titles[p.row] {
					continue
				}
				a, b := sets.root(rivals[j]), sets.root(rivals[i])
				if both := slices.Concat(groups[a], groups[b]); !repeatsSource(both) {
					sets.join(a, b)
					groups[a], groups[b] = both, nil
				}
			}
		}
	}
	return groups
}

// disjointSets holds each element's parent.
type disjointSets []uint32

func newDisjointSets(size uint32) disjointSets {
	sets := make(disjointSets, size)
	for i := range size {
		sets[i] = i
	}
	return sets
}

func (s disjointSets) root(i uint32) uint32 {
	for s[i] != i {
		s[i], i = s[s[i]], s[s[i]]
	}
	return i
}

// join puts the set of b under the root of a.
func (s disjointSets) join(a, b uint32) { s[s.root(b)] = s.root(a) }

// collapse keeps, of the hits that are copies of one work, the first in the given order. It also
// returns those hits, work by work.
func (w *works) collapse(found hits, order func(a, b candidate) int) (results hits, repeated [][]place) {
	if w.slots == nil {
		return found, nil
	}
	hitOf := make([]uint32, len(w.copies)+1) // by slot, from 1
	for i, h := range found {
		hitOf[w.slots[h.doc]] = uint32(i + 1)
	}
	dropped := make([]bool, len(found))
	most := min(len(found), len(w.copies))
	matching, repeated := make([]place, 0, most), make([][]place, 0, most/2)
	for i := 1; i < len(w.starts); i++ {
		start, best, bestAt := len(matching), candidate{}, uint32(0)
		for slot := w.starts[i-1]; slot < w.starts[i]; slot++ {
			at, p := hitOf[slot+1], w.copies[slot]
			if at == 0 {
				continue
			}
			matching, dropped[at-1] = append(matching, p), true
			if c := p.candidate(found[at-1], p.row); bestAt == 0 || order(c, best) < 0 {
				best, bestAt = c, at
			}
		}
		if bestAt > 0 {
			dropped[bestAt-1] = false
		}
		if len(matching) > start+1 {
			repeated = append(repeated, matching[start:])
		} else {
			matching = matching[:start]
		}
	}
	results = make(hits, 0, len(found))
	for i, h := range found {
		if !dropped[i] {
			results = append(results, h)
		}
	}
	return results, repeated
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
