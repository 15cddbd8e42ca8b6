package crawler

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strings"
)

// window is how many waiting leads of one kind stay in memory, where their scores are kept up to
// date. All sites share it. The rest wait in the [Frontier] with the score that they last had.
const window = 8192

// A ledger stands between a run and its [Frontier]. It holds the best waiting leads and those with
// changes not yet saved, so its size does not depend on the frontier's. It keeps its first error.
type ledger struct {
	frontier Frontier
	ctx      context.Context // never cancelled, so that a stopped run can still save
	err      error
	round    int
	rank     func(*lead) float64

	held   map[string]*lead
	dirty  []*lead
	queues map[string]*[kinds]queue // by site
	window int
}

// A queue is the part in memory of the leads of one site and kind that are due.
type queue struct {
	leads []*lead
	// outside is the best priority that a lead left in the frontier may have, if more is set.
	more    bool
	outside float64
	// Both count the leads taken: since the last read from the frontier, and since the last ranking.
	sinceRead, sinceRanked int
}

func (g *ledger) check(err error) bool {
	g.err = cmp.Or(g.err, err)
	return g.err == nil
}

func (g *ledger) queue(site string, k kind) *queue {
	if g.queues[site] == nil {
		g.queues[site] = new([kinds]queue)
	}
	return &g.queues[site][k]
}

// waiting calls fn for each queue of the frontier that has leads due.
func (g *ledger) waiting(fn func(site string, k kind, n int)) {
	counts, err := g.frontier.Waiting(g.ctx, g.round)
	g.check(err)
	for name, n := range counts {
		prefix, site, _ := strings.Cut(name, " ")
		if k := slices.Index(kindNames[:], prefix); k >= 0 {
			fn(site, kind(k), n)
		}
	}
}

// find returns the leads that there are for some addresses. One that is neither changed nor queued
// afterwards is not kept.
func (g *ledger) find(keys ...string) map[string]*lead {
	found := make(map[string]*lead, len(keys))
	var missing []string
	for _, key := range keys {
		if l := g.held[key]; l != nil {
			found[key] = l
		} else {
			missing = append(missing, key)
		}
	}
	if len(missing) > 0 {
		entries, err := g.frontier.Find(g.ctx, missing)
		g.check(err)
		for _, e := range entries {
			if l, err := readEntry(e); g.check(err) {
				found[l.key] = l
			}
		}
	}
	return found
}

// change notes that a lead must be saved.
func (g *ledger) change(l *lead) {
	if g.held[l.key] = l; !l.dirty {
		l.dirty, g.dirty = true, append(g.dirty, l)
	}
}

// rerank saves a lead's new priority only if it has moved enough to matter after a restart.
func (g *ledger) rerank(l *lead) {
	if l.priority = g.rank(l); math.Abs(l.priority-l.savedPriority) > 0.1 {
		g.change(l)
	}
}

// offer queues a lead if it is due and not under way.
func (g *ledger) offer(l *lead) {
	if l.place == shelved && l.due <= g.round {
		q := g.queue(l.site, l.Kind)
		l.place, g.held[l.key], q.leads = queued, l, append(q.leads, l)
		if len(q.leads) > g.share()*5/4 {
			g.spill(q)
		}
	}
}

func (g *ledger) share() int { return max(16, g.window/len(g.queues)) }

// spill leaves the worst of a queue to the frontier.
func (g *ledger) spill(q *queue) {
	slices.SortFunc(q.leads, func(a, b *lead) int {
		return cmp.Or(cmp.Compare(b.priority, a.priority), cmp.Compare(a.Order, b.Order))
	})
	for _, l := range q.leads[g.share():] {
		if l.priority != l.savedPriority {
			g.change(l)
		}
		g.shelve(l)
	}
	q.leads = slices.Clone(q.leads[:g.share()])
}

// shelve lets go of a lead as soon as the frontier has all that is known of it.
func (g *ledger) shelve(l *lead) {
	if l.place = shelved; l.dirty || l.saving {
		return
	}
	delete(g.held, l.key)
	if l.due <= g.round {
		g.queue(l.site, l.Kind).leftOut(l.priority)
	}
}

func (q *queue) leftOut(priority float64) {
	if !q.more || priority > q.outside {
		q.more, q.outside = true, priority
	}
}

// take removes a lead from its queue, if it is in one, for a request.
func (g *ledger) take(l *lead) {
	if q := g.queue(l.site, l.Kind); l.place == queued {
		q.leads = slices.DeleteFunc(q.leads, func(other *lead) bool { return other == l })
		q.sinceRead++
		q.sinceRanked++
	}
	l.place, g.held[l.key] = taken, l
}

// best returns the first lead of a queue, or nil.
func (g *ledger) best(site string, k kind) *lead {
	q := g.queue(site, k)
	// A long queue is ranked less often, so that the cost for each page stays the same.
	if k == unseen && q.sinceRanked > len(q.leads)/1024 {
		for _, l := range q.leads {
			l.priority = g.rank(l)
		}
		q.sinceRanked = 0
	}
	best := q.first()
	if q.more && (best == nil || best.priority < q.outside && q.sinceRead >= g.share()/16) {
		g.read(site, k)
		best = q.first()
	}
	return best
}

func (q *queue) first() (best *lead) {
	for _, l := range q.leads {
		if best == nil || l.before(best) {
			best = l
		}
	}
	return best
}

// read brings in the best of a queue from the frontier.
func (g *ledger) read(site string, k kind) {
	// Leads that are under way still look due there, and must not hide the others.
	n := g.share()
	for _, l := range g.held {
		if l.place == taken {
			n++
		}
	}
	entries, err := g.frontier.Best(g.ctx, queueName(site, k), g.round, n)
	q := g.queue(site, k)
	if q.more, q.sinceRead = false, 0; g.check(err) && len(entries) == n {
		q.leftOut(entries[n-1].Priority)
	}
	for _, e := range entries {
		l := g.held[e.URL]
		if l == nil {
			if l, err = readEntry(e); !g.check(err) {
				return
			}
		}
		l.priority = g.rank(l)
		g.offer(l)
	}
}

// drain returns the changed leads and their entries. The leads stay until [ledger.saved].
func (g *ledger) drain() ([]*lead, []Entry) {
	leads, entries := g.dirty, make([]Entry, len(g.dirty))
	for i, l := range leads {
		var err error
		entries[i], err = l.entry()
		g.check(err)
		l.dirty, l.saving, l.savedPriority, l.marks = false, true, l.priority, nil
	}
	g.dirty = nil
	return leads, entries
}

func (g *ledger) saved(leads []*lead) {
	for _, l := range leads {
		if l.saving = false; l.place == shelved {
			g.shelve(l)
		}
	}
}
