package crawler

import (
	"cmp"
	"container/heap"
	"net/url"
	"slices"
	"sync"
)

// A lead is an address that waits to be requested.
type lead struct {
	url      *url.URL
	referrer string
	depth    int // 0 for a seed and for what it redirects to
	score    float64
	// via lists the addresses, in canonical form, that redirected here.
	via []string

	key   string // url in canonical form
	order int    // of discovery
	index int    // in its queue
}

// before puts seeds first, and a redirect before any new page. Under the breadth strategy all
// scores are equal, which leaves depth and order of discovery.
func (l *lead) before(other *lead) bool {
	return cmp.Or(
		cmp.Compare(min(l.depth, 1), min(other.depth, 1)),
		cmp.Compare(len(other.via), len(l.via)),
		cmp.Compare(other.score, l.score),
		cmp.Compare(l.depth, other.depth),
		cmp.Compare(l.order, other.order),
	) < 0
}

// The frontier holds the scope of a run and its leads, a queue for each site, so that a slow
// site holds up no other. It is safe for concurrent use.
type frontier struct {
	mu     sync.Mutex
	queues map[string]*queue // by site; a site is in scope if it has one
	leads  map[string]*lead  // by key; nil once taken
	added  int
}

func newFrontier() *frontier {
	return &frontier{queues: map[string]*queue{}, leads: map[string]*lead{}}
}

// open reports whether the canonical address u is in scope and not yet taken.
func (f *frontier) open(u *url.URL) bool {
	f.mu.Lock()
	defer f.mu.Unlock()
	l, known := f.leads[u.String()]
	return f.queues[site(u)] != nil && (!known || l != nil)
}

// add queues l, or improves the standing of its address if that is waiting already. A seed brings
// its site into scope; add returns false for any other lead that is out of it.
func (f *frontier) add(l *lead) (inScope bool) {
	f.mu.Lock()
	defer f.mu.Unlock()
	q := f.queues[site(l.url)]
	if q == nil && l.depth > 0 {
		return false
	} else if q == nil {
		q = &queue{}
		f.queues[site(l.url)] = q
	}
	l.key = canonical(l.url).String()
	switch waiting, known := f.leads[l.key]; {
	case waiting != nil:
		waiting.score, waiting.depth = max(waiting.score, l.score), min(waiting.depth, l.depth)
		if len(l.via) > len(waiting.via) {
			waiting.via = l.via
		}
		heap.Fix(q, waiting.index)
	case !known || l.returns():
		f.added++
		l.order, f.leads[l.key] = f.added, l
		heap.Push(q, l)
	}
	return true
}

// returns reports whether l redirects back to an address of its own chain, as a site does that
// first sets a cookie.
func (l *lead) returns() bool { return slices.Contains(l.via, l.key) }

// take removes the best lead among the sites that are ready, or returns nil.
func (f *frontier) take(ready func(site string) bool) *lead {
	f.mu.Lock()
	defer f.mu.Unlock()
	var best *queue
	for name, q := range f.queues {
		if q.Len() > 0 && ready(name) && (best == nil || (*q)[0].before((*best)[0])) {
			best = q
		}
	}
	if best == nil {
		return nil
	}
	l := (*best)[0]
	heap.Pop(best)
	f.leads[l.key] = nil
	return l
}

func (f *frontier) len() int {
	f.mu.Lock()
	defer f.mu.Unlock()
	n := 0
	for _, q := range f.queues {
		n += q.Len()
	}
	return n
}

// A queue is a [heap.Interface] with the best lead on top.
type queue []*lead

func (q *queue) Len() int           { return len(*q) }
func (q *queue) Less(i, j int) bool { return (*q)[i].before((*q)[j]) }

func (q *queue) Swap(i, j int) {
	s := *q
	s[i], s[j] = s[j], s[i]
	s[i].index, s[j].index = i, j
}

func (q *queue) Push(x any) {
	l := x.(*lead)
	l.index = len(*q)
	*q = append(*q, l)
}

func (q *queue) Pop() any {
	l := (*q)[len(*q)-1]
	*q = slices.Delete(*q, len(*q)-1, len(*q))
	return l
}
