package crawler

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/webpage"
)

const (
	maxRedirects = 10
	maxLinks     = 10_000 // followed from one page
)

// A visit is what came of one lead.
type visit struct {
	from      *lead
	requested bool
	page      Page
	// redirect, if set, is the only outcome. It goes through the frontier like any lead, so that
	// scope, robots.txt and the pause apply to every hop.
	redirect *lead
	links    []*lead
}

// visit does the slow work on a lead. Several run at once, each on its own site.
func (r *run) visit(ctx context.Context, l *lead) (v visit) {
	v.from = l
	defer func() {
		// The parsers meet whatever the web holds; their bugs must cost one page, not the run.
		if cause := recover(); cause != nil {
			v.page = Page{Err: fmt.Errorf("the page could not be read: %v", cause)}
		}
		v.page.URL, v.page.Referrer = l.key, l.referrer
	}()
	if allowed, err := r.client.allows(ctx, l.url); err != nil {
		v.page.Err = err
		return v
	} else if !allowed {
		v.page.Skipped = Disallowed
		return v
	}
	v.requested = true
	res, err := r.client.get(ctx, request{url: l.url, maxBytes: r.MaxBytes, wanted: mayBeHTML})
	switch {
	case err != nil:
	case res.isRedirect():
		v.redirect, err = l.redirected(res.header.Get("Location"))
	case !res.ok():
		err = res.statusError()
	case res.cut:
		err = fmt.Errorf("the page is larger than the limit of %d bytes", r.MaxBytes)
	default:
		v.page, v.links, err = r.examine(l, res)
	}
	v.page.Err = err
	return v
}

func mayBeHTML(header http.Header) bool {
	kind := strings.ToLower(header.Get("Content-Type"))
	return kind == "" || strings.HasPrefix(kind, "text/html") || strings.HasPrefix(kind, "application/xhtml")
}

func (l *lead) redirected(location string) (*lead, error) {
	target := resolve(l.url, location)
	if target == nil {
		return nil, fmt.Errorf("redirected to %q, which is not a web address", location)
	}
	if len(l.via) >= maxRedirects {
		return nil, fmt.Errorf("more than %d redirects in a row, starting from %s", maxRedirects, l.via[0])
	}
	via := append(slices.Clone(l.via), l.key)
	return &lead{url: target, referrer: l.referrer, depth: l.depth, score: l.score, via: via}, nil
}

// examine describes the page that l led to, and scores the links that are still open.
func (r *run) examine(l *lead, res response) (Page, []*lead, error) {
	body := webpage.Decode(res.body, res.header.Get("Content-Type"))
	got, err := r.read(canonical(l.url), res.lastModified(), body, res.header)
	if errors.Is(err, errNotHTML) {
		return Page{Skipped: NotHTML}, nil, nil
	}
	if err != nil || l.depth >= r.MaxDepth {
		return got.Page, nil, err
	}
	base := cmp.Or(resolve(l.url, got.base), l.url)
	var leads []*lead
	for _, link := range got.links[:min(len(got.links), maxLinks)] {
		if target := r.target(base, link.Href); target != nil {
			score := r.score(link, target, got.relevance)
			leads = append(leads, &lead{url: target, referrer: l.key, depth: l.depth + 1, score: score})
		}
	}
	return got.Page, leads, nil
}

// target returns the address of a link, or nil if it is not to be followed.
func (r *run) target(base *url.URL, href string) *url.URL {
	u := resolve(base, href)
	if u == nil || isAsset(u) {
		return nil
	}
	if u = canonical(u); !r.frontier.open(u) {
		return nil
	}
	return u
}
