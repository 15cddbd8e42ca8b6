package crawler

import (
	"maps"
	"slices"
	"strings"

	"github.com/cespare/xxhash/v2"

	"github.com/dottrina/dottrina/record"
)

const (
	// sameText is the overlap from which two texts are one.
	sameText = 0.8
	// maxRecent is more than the pages that can be settled and not yet saved.
	maxRecent = 2*parcelPages + 2*maxOpen
	// maxMarked limits the pages compared with one, since a site's boilerplate may give many the same mark.
	maxMarked = 200
)

// titleNumbers tells apart texts such as two orders of one court, which differ in little else.
func titleNumbers(p *Page) uint64 {
	found := numbers.FindAllString(p.Record.DC.First(record.Title), -1)
	return xxhash.Sum64String(strings.Join(found, " "))
}

func marks(v *visit) []int64 {
	return append(v.sketch.Marks(titleNumbers(&v.page)), int64(xxhash.Sum64String(v.page.Original.Identifier)))
}

// findOriginal marks a page as a duplicate if another is catalogued, in this run or an earlier one,
// with the same canonical address or nearly the same text; unless the other must give way to it.
func (r *run) findOriginal(v *visit) {
	l, id, numbers := v.lead, v.page.Original.Identifier, titleNumbers(&v.page)
	if l.Record == id {
		return // a record does not go because another page has come to resemble it
	}
	repeats := func(other *lead) bool {
		return other.key != l.key && other.Record != "" &&
			(other.Record == id || other.Numbers == numbers && v.sketch.Overlap(other.Sketch) >= sameText)
	}
	keys, err := r.Frontier.Marked(r.ledger.ctx, marks(v), maxMarked)
	r.ledger.check(err)
	for _, other := range r.recent {
		if repeats(other) {
			keys = append(keys, other.key)
		}
	}
	found := r.ledger.find(keys...)
	for _, key := range slices.Sorted(maps.Keys(found)) {
		other := found[key]
		if !repeats(other) {
			continue
		}
		missing := other.Strikes > 0 ||
			slices.ContainsFunc(r.doubts.visits, func(d *visit) bool { return d.lead == other })
		// The page at a canonical address prevails over one that only names it.
		if !missing && (other.Record != id || l.key != id) {
			v.page.Skipped = Duplicate
			return
		}
		v.replaces = append(v.replaces, other.key)
	}
}

// catalogue makes a page the holder of its record, in place of any that it replaces.
func (r *run) catalogue(v *visit) {
	l, p := v.lead, &v.page
	for _, other := range r.ledger.find(v.replaces...) {
		if other.Record != "" && other.Record != p.Original.Identifier {
			p.Withdraws = append(p.Withdraws, other.Record)
		}
		r.uncatalogue(other)
	}
	l.Record, l.Sketch, l.Numbers, l.marks = p.Original.Identifier, v.sketch, titleNumbers(p), marks(v)
	if len(r.recent) == maxRecent {
		r.recent = slices.Delete(r.recent, 0, 1)
	}
	r.recent = append(r.recent, l)
}

func (r *run) uncatalogue(l *lead) {
	if l.Record != "" {
		l.Record, l.Sketch, l.Strikes, l.ETag, l.Modified, l.marks = "", nil, 0, "", "", []int64{}
		r.ledger.change(l)
	}
}
