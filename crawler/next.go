package crawler

import (
	"net/url"
	"time"

	"github.com/dottrina/dottrina/internal/linkscore"
)

const (
	maxHosts = 16 // sites on the network at once
	maxOpen  = 32 // visits under way, with those whose page is being read
	// maxLists is how many sitemaps and feeds a run reads at most. The others have their turn in the next.
	maxLists = 200
	// maxFailures is how many requests in a row a site may fail before the run leaves it alone.
	maxFailures = 20
	// While new links wait, one request in revisitShare is a revisit.
	revisitShare = 3
)

var noCues linkscore.Cues

// A siteState is what a run knows of a site.
type siteState struct {
	urgent   []*lead // seeds, redirects and retries
	fetching bool
	open     int
	fetched  int
	failures int // in a row
	// origin is the scheme and host of the first page that came. Its robots.txt names the sitemaps.
	origin *url.URL
	// guess says that it names none, so the usual place is tried once the links have run out.
	guess bool
	// witnesses holds the digests of up to two sound pages, which show that the site is up.
	witnesses []uint64
}

func (r *run) site(name string) *siteState {
	if r.sites[name] == nil {
		r.sites[name] = new(siteState)
	}
	return r.sites[name]
}

// lead returns the lead of a canonical address, which is new and due if there was none.
func (r *run) lead(u *url.URL) *lead {
	if l := r.ledger.find(u.String())[u.String()]; l != nil {
		return l
	}
	return r.newLead(u.String(), site(u))
}

func (r *run) newLead(key, site string) *lead {
	r.notes.Found++
	l := &lead{key: key, site: site, history: history{Order: r.notes.Found, Depth: r.MaxDepth}}
	r.ledger.change(l)
	return l
}

// urge puts a lead before all the queues of its site.
func (r *run) urge(l *lead) {
	r.ledger.take(l)
	l.due = min(l.due, r.notes.Round)
	r.ledger.change(l)
	s := r.site(l.site)
	s.urgent = append(s.urgent, l)
}

// rank gives a lead's priority within its queue.
func (r *run) rank(l *lead) float64 {
	switch {
	case l.Kind != unseen:
		return -float64(l.due) + float64(l.Relevance)/2 // the longest overdue first
	case r.Strategy == Breadth:
		return -float64(l.Depth) - float64(l.Order)/1e10
	}
	return r.model.Score(&l.Cues)
}

// next returns the best lead that can be requested now. Failing that, it says when the first of
// the pauses that are in the way will end, if any is.
func (r *run) next() (best *lead, soonest time.Duration) {
	if r.fetching >= maxHosts || r.open >= maxOpen || r.stats.Fetched+r.open >= r.MaxPages ||
		r.inHand && r.parcelFull() {
		return nil, 0
	}
	for name := range r.ledger.queues {
		s := r.site(name)
		if !r.scope.has(name) || !r.ready(s) {
			continue
		}
		l := r.candidate(name, s)
		if l == nil {
			continue
		}
		// If the pause is too long to wait for, the visit will report that.
		if wait, _ := r.client.wait(name); wait > 0 {
			if soonest == 0 || wait < soonest {
				soonest = wait
			}
		} else if best == nil || outranks(l, best) {
			best = l
		}
	}
	return best, soonest
}

// outranks compares the candidates of two sites. Only new links compete on their scores.
func outranks(l, other *lead) bool {
	competes := func(l *lead) bool { return l.Kind == unseen && l.place == queued }
	if competes(l) != competes(other) {
		return competes(other)
	}
	return l.before(other)
}

// ready lets a site's next request start while its last pages are being read, but only once so much
// is known that their links would rarely change the choice.
func (r *run) ready(s *siteState) bool {
	ahead := min(s.fetched/100, 3)
	return !s.fetching && s.open <= ahead && s.failures < maxFailures && s.fetched+s.open < r.MaxHostPages
}

func (r *run) candidate(name string, s *siteState) *lead {
	if len(s.urgent) > 0 {
		return s.urgent[0]
	}
	order := []kind{listing, unseen, seen}
	if r.Revisit || (s.fetched+s.open)%revisitShare == revisitShare-1 {
		order = []kind{listing, seen, unseen}
	}
	if r.listsRead >= min(maxLists, r.MaxPages) {
		order = order[1:]
	}
	for _, k := range order {
		l := r.ledger.best(name, k)
		// An earlier run may have had a greater depth.
		for ; l != nil && l.Depth > r.MaxDepth; l = r.ledger.best(name, k) {
			r.ledger.take(l)
			r.putOff(l, maxRest)
			if r.parcelFull() {
				return nil
			}
		}
		if l != nil {
			return l
		}
	}
	if s.guess && s.open == 0 {
		s.guess = false
		if l := r.lead(s.origin.JoinPath("sitemap.xml")); l.Visited == 0 && l.place == shelved {
			l.Kind, l.Depth, l.Guessed = listing, 0, true
			r.urge(l)
			return l
		}
	}
	return nil
}

// start takes a lead, and returns its visit.
func (r *run) start(l *lead) *visit {
	s := r.site(l.site)
	if l.place == taken {
		s.urgent = s.urgent[1:]
	}
	r.ledger.take(l)
	if l.Kind == listing {
		r.listsRead++
	}
	s.fetching = true
	s.open++
	r.fetching++
	r.open++
	v := &visit{lead: l, key: l.key, site: l.site, url: l.spelled, depth: l.Depth, list: l.Kind == listing}
	if l.Epoch == r.notes.Epoch {
		v.etag, v.modified = l.ETag, l.Modified
	}
	v.either = l.seed || len(l.via) > 0
	v.trapped = l.Kind == unseen && !l.seed && r.traps.holds(l.key)
	return v
}
