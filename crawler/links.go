package crawler

import (
	"cmp"
	"math"
	"net/url"
	"path"
	"regexp"
	"strings"
	"sync"
	"time"

	"github.com/cespare/xxhash/v2"

	"github.com/dottrina/dottrina/internal/linkscore"
	"github.com/dottrina/dottrina/internal/sitemap"
	"github.com/dottrina/dottrina/internal/webpage"
)

const maxLinks = 10_000 // followed from one page

// A link leads from a page or a list to an address in scope.
type link struct {
	key, site string
	cues      linkscore.Cues
	list      bool      // it leads to a sitemap or a feed
	modified  time.Time // of the page, if a list says
}

// weighLinks returns a page's links, one for each address, with the best cues that it has.
func (r *run) weighLinks(v *visit, got reading) []link {
	var (
		base  = cmp.Or(resolve(v.url, got.base), v.url)
		blank = r.logOdds("")
		links []link
		index = map[string]int{}
	)
	// Every article of a blog has a feed of its comments; the site's own are named near its front.
	feeds := v.depth == 0 || v.depth == 1 && v.page.Skipped == Navigation
	for _, l := range got.links[:min(len(got.links), maxLinks)] {
		u := r.target(base, l.Href, false)
		if u == nil || l.Feed && !feeds {
			continue
		}
		next := link{key: u.String(), site: site(u), list: l.Feed}
		if next.key == v.key {
			continue
		}
		if _, met := r.met.relevance(next.key); !met {
			next.cues = r.cues(l.Anchor, l.Near, u, blank)
		}
		if i, ok := index[next.key]; ok {
			c := &links[i].cues
			c.Anchor, c.Near = max(c.Anchor, next.cues.Anchor), max(c.Near, next.cues.Near)
		} else {
			index[next.key], links = len(links), append(links, next)
		}
	}
	return links
}

var tags = regexp.MustCompile(`<[^>]*>`)

// examineList reads a sitemap or a feed. Even with an error, the visit has the links before it.
func (r *run) examineList(v *visit, res response) error {
	items, err := sitemap.Parse(webpage.Decode(res.body, res.header.Get("Content-Type")))
	blank := r.logOdds("")
	for _, item := range items {
		if u := r.target(v.url, item.URL, item.Nested); u != nil {
			summary := tags.ReplaceAllString(item.Summary[:min(len(item.Summary), 1000)], " ")
			v.links = append(v.links, link{
				key: u.String(), site: site(u), cues: r.cues(item.Title, summary, u, blank),
				list: item.Nested, modified: item.Modified,
			})
		}
	}
	return err
}

// target returns the canonical address of a link, or nil if it is not to be followed.
func (r *run) target(base *url.URL, href string, list bool) *url.URL {
	u := resolve(base, href)
	if u == nil || !r.scope.has(site(u)) || isAsset(u) && !list || isLoop(u) {
		return nil
	}
	return canonical(u)
}

var wordBreaks = strings.NewReplacer("-", " ", "_", " ", "+", " ", "/", " ", "=", " ", "&", " ")

func (r *run) cues(anchor, near string, u *url.URL, blank float32) linkscore.Cues {
	if r.Strategy == Breadth {
		return noCues
	}
	evidence := func(text string) float32 {
		if text == "" {
			return 0
		}
		return r.logOdds(text) - blank
	}
	query, _ := url.QueryUnescape(u.RawQuery)
	address := wordBreaks.Replace(strings.TrimSuffix(u.Path, path.Ext(u.Path)) + " " + query)
	return linkscore.Cues{
		Anchor: evidence(anchor), Near: evidence(near), Address: evidence(address),
		Words: linkscore.Words(anchor, address),
	}
}

func (c Crawler) logOdds(text string) float32 {
	const sure = 1e-4
	p := min(max(c.relevance(c.Classifier.Predict(text)), sure), 1-sure)
	return float32(math.Log(p / (1 - p)))
}

// follow feeds the links of a visit into the frontier.
func (r *run) follow(v *visit, hub *linkscore.Hub) {
	if v.lead.Depth >= r.MaxDepth {
		return
	}
	var open []link
	var keys []string
	for _, k := range v.links {
		if relevance, met := r.met.relevance(k.key); met && k.modified.IsZero() {
			hub.LedTo(relevance)
		} else {
			open, keys = append(open, k), append(keys, k.key)
		}
	}
	for _, k := range open {
		hub.Offers(k.cues, len(open))
	}
	known := r.ledger.find(keys...)
	for _, k := range open {
		// A lead that has left memory since it was found is as the frontier has it.
		l := cmp.Or(r.ledger.held[k.key], known[k.key])
		if l == nil {
			l = r.newLead(k.key, k.site)
			l.Referrer = v.key
			if k.list {
				l.Kind = listing
			}
		}
		r.improve(l, k, v.lead.Depth, hub)
	}
}

// improve takes in what one more link says of a lead.
func (r *run) improve(l *lead, k link, depth int, hub *linkscore.Hub) {
	if l.place == taken {
		return
	}
	if !k.list {
		depth++
	}
	if depth < l.Depth {
		l.Depth = depth
		r.ledger.change(l)
	}
	switch {
	case l.Kind == unseen:
		l.Cues.Add(k.cues, hub)
	case l.Round != r.notes.Round && k.modified.Unix() >= l.Visited && l.due > 0:
		l.due = 0 // before every routine revisit
		r.ledger.change(l)
	case l.due > r.notes.Round:
		r.met.note(l.key, l.Relevance)
		hub.LedTo(l.Relevance)
	}
	r.ledger.rerank(l)
	r.ledger.offer(l)
}

// An acquaintance remembers the relevance of pages that need no visit in this run, which saves
// weighing and looking up the same menu on every page. It forgets all when it is full, and is safe
// for concurrent use.
type acquaintance struct {
	mu    sync.RWMutex
	pages map[uint64]float32
}

func (a *acquaintance) note(key string, relevance float32) {
	a.mu.Lock()
	defer a.mu.Unlock()
	if a.pages == nil || len(a.pages) >= 1<<16 {
		a.pages = map[uint64]float32{}
	}
	a.pages[xxhash.Sum64String(key)] = relevance
}

func (a *acquaintance) relevance(key string) (relevance float32, met bool) {
	a.mu.RLock()
	defer a.mu.RUnlock()
	relevance, met = a.pages[xxhash.Sum64String(key)]
	return relevance, met
}
