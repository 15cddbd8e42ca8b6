package crawler

import "slices"

const (
	// strikesToGo is the number of rounds in which a page must be missing before its record goes.
	strikesToGo = 3
	// maxDoubts and maxDoubtBytes bound what is held back before it is judged.
	maxDoubts     = 2000
	maxDoubtBytes = 32 << 20
	// maxNotice is the most text that a notice of maintenance is taken to have, in bytes.
	maxNotice = 2000
)

// doubts holds the visits that would cost a record or its text. They are judged together at the end
// of the run, when it is clear whether their sites are up.
type doubts struct {
	visits []*visit
	bytes  int
	// shown counts the doubted pages and seeds that had each text.
	shown map[uint64]int
}

// suspicious reports whether a catalogued page now shows something that may be a notice.
func suspicious(v *visit) bool {
	if v.sketch.Overlap(v.lead.Sketch) >= 0.3 {
		return false
	}
	return v.page.Skipped != "" || len(v.page.Record.Text) <= maxNotice
}

func (d *doubts) note(v *visit) {
	if l := v.lead; l.seed || l.Record != "" && suspicious(v) {
		if d.shown == nil {
			d.shown = map[uint64]int{}
		}
		d.shown[v.text]++
	}
}

func (r *run) doubt(v *visit) {
	d := &r.doubts
	d.visits, d.bytes = append(d.visits, v), d.bytes+len(v.page.Original.Data)
	if len(d.visits) >= maxDoubts || d.bytes >= maxDoubtBytes {
		r.resolveDoubts()
	}
}

// witness notes a page that shows its site to be up.
func (r *run) witness(l *lead) {
	if s := r.site(l.site); l.Sound && len(s.witnesses) < 2 && !slices.Contains(s.witnesses, l.Digest) {
		s.witnesses = append(s.witnesses, l.Digest)
	}
}

func (r *run) resolveDoubts() {
	visits := r.doubts.visits
	r.doubts.visits, r.doubts.bytes = nil, 0
	for _, v := range visits {
		l, came := v.lead, v.status/100 == 2
		up := slices.ContainsFunc(r.site(l.site).witnesses, func(d uint64) bool { return d != v.digest })
		notice := came && r.doubts.shown[v.text] > 1
		if up && !notice && l.Struck != r.notes.Round {
			l.Strikes, l.Struck = l.Strikes+1, r.notes.Round
		}
		switch {
		case came && !notice && (v.page.Skipped == "" || l.Strikes >= strikesToGo):
			r.believe(v)
			continue
		case l.Record != "" && l.Strikes >= strikesToGo && up && !notice:
			r.report(Page{URL: l.key, Referrer: l.Referrer, Skipped: Gone, Withdraws: []string{l.Record}})
			r.uncatalogue(l)
		case came:
			r.report(Page{URL: l.key, Referrer: l.Referrer, Skipped: Notice})
		case !v.moved:
			r.report(v.page)
		}
		r.schedule(l, true)
	}
	if len(r.doubts.shown) > 16*maxDoubts {
		clear(r.doubts.shown)
	}
}
