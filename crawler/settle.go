package crawler

import (
	"cmp"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"time"

	"github.com/dottrina/dottrina/internal/linkscore"
)

const (
	maxRedirects = 10
	maxRetries   = 3
)

// settle feeds a visit back into the frontier, and reports its page.
func (r *run) settle(v *visit) {
	l, s := v.lead, r.site(v.site)
	s.open--
	r.open--
	v.page.Referrer = l.Referrer
	if v.page.Skipped == Blocked { // the site's leads wait as they are, in case the block is lifted
		r.scope.block(v.site)
		r.report(v.page)
		r.putOff(l, 1)
		return
	}
	if _, busy := retryAfter(v.status, v.header); busy && l.retries < maxRetries {
		l.retries++
		s.failures++
		r.urge(l)
		return
	}
	if location := v.header.Get("Location"); v.status/100 == 3 && location != "" && r.redirect(v, location) {
		return
	}
	r.account(v, s)
	if !v.list && l.Kind == listing {
		l.Kind, l.Guessed = unseen, false
	}
	switch {
	case v.list:
		r.settleList(v)
	case v.trapped:
		r.report(v.page)
		r.putOff(l, maxRest/4)
	case v.notModified():
		r.witness(l)
		v.page.Skipped, l.Strikes = cmp.Or(l.Skipped, NotModified), 0
		r.report(v.page)
		r.schedule(l, false)
	case l.Record != "" && (v.status == http.StatusNotFound || v.status == http.StatusGone):
		r.doubt(v)
	case v.page.Err != nil || v.status/100 != 2:
		r.learn(v)
		r.report(v.page)
		r.schedule(l, l.Kind == unseen)
	default:
		r.settlePage(v)
	}
}

// account counts a visit against the limits, and notes how its site is doing.
func (r *run) account(v *visit, s *siteState) {
	if v.requested && (!v.list || v.lead.seed) {
		r.stats.Fetched++
		s.fetched++
	}
	switch err := v.page.Err; {
	case errors.As(err, new(pauseError)):
		s.failures = maxFailures
	case err != nil && (v.status == 0 || v.status >= 500 || v.status == http.StatusTooManyRequests):
		s.failures++
	case v.requested:
		s.failures = 0
	}
	switch {
	case v.requested && v.page.Err == nil:
		r.reached = true
		r.findSitemaps(v, s)
	case v.lead.seed:
		cause := cmp.Or(v.page.Err, errors.New(string(v.page.Skipped)))
		r.seedErrors = append(r.seedErrors, fmt.Errorf("%s: %w", v.key, cause))
	}
}

// findSitemaps queues the sitemaps of a site, when its first page has come.
func (r *run) findSitemaps(v *visit, s *siteState) {
	if s.origin != nil || r.MaxDepth == 0 {
		return
	}
	s.origin = &url.URL{Scheme: v.url.Scheme, Host: v.url.Host, Path: "/"}
	named := &visit{lead: v.lead, key: robotsFile(v.url).String()}
	for _, address := range r.client.sitemaps(v.url) {
		if u := r.target(v.url, address, true); u != nil {
			named.links = append(named.links, link{key: u.String(), site: site(u), list: true})
		}
	}
	s.guess = len(named.links) == 0
	r.follow(named, linkscore.Known(0))
}

// redirect reports whether it has dealt with the visit. The next hop is a lead like any other, so
// that scope, robots.txt and the pause apply to it.
func (r *run) redirect(v *visit, location string) bool {
	l, to := v.lead, resolve(v.url, location)
	switch {
	case to == nil:
		v.page.Err = fmt.Errorf("redirected to %q, which is not a web address", location)
		return false
	case len(l.via) >= maxRedirects:
		v.page.Err = fmt.Errorf("more than %d redirects in a row, starting from %s", maxRedirects, l.via[0])
		return false
	case l.seed:
		r.scope.admit(site(to))
	case !r.scope.has(site(to)):
		v.page.Skipped = OutOfScope
		return false
	}
	next, via := r.lead(canonical(to)), append(slices.Clone(l.via), l.key)
	// A site that first sets a cookie or a session sends the crawler back to where it has been.
	returns := slices.Contains(via, next.key)
	if next == l || next.place != taken && (returns || l.seed || next.due <= r.notes.Round) {
		r.urge(next)
		next.seed, next.spelled, next.via, next.Depth = l.seed, to, via, min(next.Depth, l.Depth)
		if next.Kind == unseen {
			next.Referrer, next.Cues, next.Guessed = l.Referrer, l.Cues, l.Guessed
			if l.Kind == listing {
				next.Kind = listing
			}
		}
	}
	v.moved = v.status == http.StatusMovedPermanently || v.status == http.StatusPermanentRedirect
	switch {
	case next == l:
	case l.Record != "" && v.moved:
		r.doubt(v)
	default:
		r.schedule(l, false)
	}
	return true
}

func (r *run) settleList(v *visit) {
	l := v.lead
	// A list vouches for nothing, so its links start as those of a middling page.
	r.follow(v, linkscore.Known(0.3))
	switch {
	case v.page.Err == nil && v.status/100 == 2:
		r.remember(v)
		l.Guessed = false
	case v.page.Err != nil && !l.Guessed:
		r.report(v.page)
	}
	if v.page.Err == nil && v.requested {
		r.stats.Lists++
	}
	l.Kind = listing
	if v.page.Err != nil && (l.Guessed || l.Calm > maxRest) { // it never was, or has long been gone
		l.Visited = time.Now().Unix()
		r.putOff(l, maxRest/2)
	} else {
		r.schedule(l, v.page.Err == nil)
	}
}

// settlePage deals with a page that came.
func (r *run) settlePage(v *visit) {
	l := v.lead
	if isMatterOfOpinion(v) && r.isReviewed(v) {
		v.page.Overruled, v.page.Skipped = v.page.Skipped, ""
	}
	echo := l.Kind == unseen && r.traps.echoes(v) || l.Skipped == Trap && v.digest == l.Digest
	if echo && v.page.Skipped == "" {
		v.page.Skipped = Trap
	}
	if v.page.Skipped == "" {
		r.findOriginal(v)
	}
	if l.Kind == unseen && v.page.Skipped == "" {
		r.traps.clear(l.Referrer)
	}
	r.follow(v, r.learn(v))
	r.doubts.note(v)
	if l.Record != "" && suspicious(v) {
		r.doubt(v)
	} else {
		r.believe(v)
	}
}

// learn tells the link model what a first visit was worth, and returns the page's hub.
func (r *run) learn(v *visit) *linkscore.Hub {
	l, worth := v.lead, v.relevance
	if l.Kind != unseen || l.Cues.Parents == 0 || r.Strategy == Breadth {
		return linkscore.Known(v.relevance)
	}
	switch v.page.Skipped {
	case "", OffTopic:
	case Navigation, NoText:
		worth *= 0.7
	default:
		worth = 0
	}
	return r.model.Learn(&l.Cues, v.relevance, worth)
}

// believe makes a page's answer the truth about it.
func (r *run) believe(v *visit) {
	l, p := v.lead, &v.page
	if l.Record != "" && (p.Skipped != "" || l.Record != p.Original.Identifier) {
		p.Withdraws = append(p.Withdraws, l.Record)
	}
	changed := v.digest != l.Digest || l.Kind == unseen
	r.remember(v)
	l.Digest, l.Relevance, l.Skipped, l.Strikes = v.digest, v.relevance, p.Skipped, 0
	l.Sound = p.Skipped == "" || len(v.links) > 0
	if p.Skipped == "" {
		r.catalogue(v)
	} else {
		r.uncatalogue(l)
	}
	if p.Skipped == Duplicate {
		l.ETag, l.Modified = "", "" // it takes its original's place if that goes
	}
	r.witness(l)
	r.report(*p)
	r.schedule(l, changed)
}

// remember keeps what makes the next request conditional.
func (r *run) remember(v *visit) {
	l := v.lead
	l.Epoch, l.ETag, l.Modified = r.notes.Epoch, v.header.Get("ETag"), v.header.Get("Last-Modified")
	// A page dated this very second could change again within it, unnoticed.
	if l.Modified == v.header.Get("Date") {
		l.Modified = ""
	}
}
