package index

import (
	"bytes"
	"cmp"
	"iter"
	"maps"
	"slices"
)

// works lists the documents that are copies of one work. The others are in none of its lists.
type works struct {
	// copies holds those of each work side by side: work w has copies[starts[w]:starts[w+1]].
	copies []place
	starts []uint32
	// numbers gives each document's work, from 1; or 0. It is nil if there are no works.
	numbers []uint32
}

// of returns all the copies of a document's work, or nil if it is alone.
func (w *works) of(doc uint32) []place {
	if w.numbers == nil || w.numbers[doc] == 0 {
		return nil
	}
	return w.copies[w.starts[w.numbers[doc]-1]:w.starts[w.numbers[doc]]]
}

// findWorks joins the live documents that share a key, directly or through others.
func (t *table) findWorks(live hits) works {
	if len(t.values[sourceColumn]) < 2 || len(live) == 0 {
		return works{}
	}
	w := works{starts: []uint32{0}, numbers: make([]uint32, live[len(live)-1].doc+1)}
	for linked := range t.linkedSets(live) {
		groups := [][]place{linked}
		if repeatsSource(linked) {
			groups = t.partBySource(linked)
		}
		for _, copies := range groups {
			if len(copies) < 2 {
				continue
			}
			for _, p := range copies {
				w.numbers[p.doc] = uint32(len(w.starts))
			}
			w.copies = append(w.copies, copies...)
			w.starts = append(w.starts, uint32(len(w.copies)))
		}
	}
	if w.copies == nil {
		return works{}
	}
	return w
}

// linkedSets yields each set of documents that their keys hold together.
func (t *table) linkedSets(live hits) iter.Seq[[]place] {
	size := live[len(live)-1].doc + 1
	sets, shares := newDisjointSets(size), make([]bool, size)
	holder := make([]uint32, len(t.keys)) // the first to have each key, from 1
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
	var sharing []place
	for p := range t.places(live) {
		if shares[p.doc] {
			sharing, sets[p.doc] = append(sharing, p), sets.root(p.doc)
		}
	}
	slices.SortFunc(sharing, func(a, b place) int {
		return cmp.Or(cmp.Compare(sets[a.doc], sets[b.doc]), cmp.Compare(a.doc, b.doc))
	})
	return func(yield func([]place) bool) {
		for start, end := 0, 1; end <= len(sharing); end++ {
			if end == len(sharing) || sets[sharing[end].doc] != sets[sharing[start].doc] {
				if !yield(sharing[start:end]) {
					return
				}
				start = end
			}
		}
	}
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
	slices.SortFunc(linked, func(a, b place) int { return cmp.Compare(a.sequence(), b.sequence()) })
	sets, groups := newDisjointSets(uint32(len(linked))), make([][]place, len(linked))
	holders := map[workKey][]uint32{}
	for i, p := range linked {
		groups[i] = []place{p}
		for _, key := range p.values(keyColumn) {
			holders[t.keys[key]] = append(holders[t.keys[key]], uint32(i))
		}
	}
	for _, key := range slices.Sorted(maps.Keys(holders)) {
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
				if contested && !bytes.Equal(earlier.title(), p.title()) {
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
