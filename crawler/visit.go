package crawler

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"strings"

	"github.com/cespare/xxhash/v2"

	"github.com/dottrina/dottrina/internal/sitemap"
	"github.com/dottrina/dottrina/internal/sketch"
	"github.com/dottrina/dottrina/internal/webpage"
	"github.com/dottrina/dottrina/record"
)

// A visit is one request, and what came of it. It has its own copy of what it needs from its lead,
// which the loop may change meanwhile.
type visit struct {
	lead           *lead
	key, site      string
	url            *url.URL
	depth          int
	list, trapped  bool
	either         bool // it may turn out to be a page though a list is expected
	etag, modified string

	requested bool
	status    int
	header    http.Header
	page      Page
	relevance float32
	links     []link
	// text is a digest of the title and text. digest changes whenever the page does; pattern, only
	// when more than its numbers do.
	text, digest, pattern uint64
	sketch                sketch.Sketch

	moved    bool     // for good, to another address
	replaces []string // the pages whose records give way to this one's
}

// visit does the slow work on a lead. Several run at once. It sends the site's name to fetched as
// soon as it is done with the network.
func (r *run) visit(ctx context.Context, v *visit, fetched chan<- string) {
	defer func() {
		// The parsers meet whatever the web holds; their bugs must cost one page, not the run.
		if cause := recover(); cause != nil {
			v.page = Page{Err: fmt.Errorf("the page could not be read: %v", cause)}
		}
		v.page.URL = v.key
	}()
	res, err := r.request(ctx, v, fetched)
	switch v.status, v.header = res.status, res.header; {
	case errors.Is(err, blockedError(v.site)):
		v.page.Skipped, v.requested, err = Blocked, false, nil
	case err != nil || !v.requested || res.isRedirect() || v.notModified():
	case !res.ok():
		err = res.statusError()
	case res.cut:
		err = fmt.Errorf("the page is larger than the limit of %d bytes", r.sizeLimit(v))
	case sitemap.Is(res.body) || v.list && (!v.either || !looksLikeMarkup(res.body)):
		v.list = true
		err = r.examineList(v, res)
	default:
		v.list = false
		err = r.examine(v, res)
	}
	v.page.Err = err
}

func (v *visit) notModified() bool {
	return v.status == http.StatusNotModified && v.etag+v.modified != ""
}

func (r *run) request(ctx context.Context, v *visit, fetched chan<- string) (res response, err error) {
	defer func() { fetched <- v.site }()
	if v.url == nil {
		if v.url, err = url.Parse(v.key); err != nil {
			return res, err
		}
	}
	if v.trapped {
		v.page.Skipped = Trap
		return res, nil
	}
	if v.requested, err = r.client.allows(ctx, v.url); !v.requested {
		if err == nil {
			v.page.Skipped = Disallowed
		}
		return res, err
	}
	return r.client.get(ctx, request{
		url: v.url, maxBytes: r.sizeLimit(v), etag: v.etag, modified: v.modified,
		wanted: func(h http.Header) bool { return v.list || mayBeReadable(h) },
	})
}

// sizeLimit allows a sitemap what its protocol does.
func (r *run) sizeLimit(v *visit) int {
	if v.list {
		return max(r.MaxBytes, sitemap.MaxSize)
	}
	return r.MaxBytes
}

// mayBeReadable lets through the vague types under which download scripts send PDFs.
func mayBeReadable(header http.Header) bool {
	kind, _, _ := strings.Cut(strings.ToLower(header.Get("Content-Type")), ";")
	for _, sign := range []string{"html", "pdf", "/xml", "rss", "atom", "rdf", "octet-stream", "download"} {
		if strings.Contains(kind, sign) {
			return true
		}
	}
	return kind == ""
}

// examine describes a page, and weighs its links.
func (r *run) examine(v *visit, res response) error {
	body := res.body
	if !webpage.IsPDF(body) {
		body = webpage.Decode(body, res.header.Get("Content-Type"))
	}
	u := canonical(v.url)
	got, err := r.read(u, res.lastModified(), body, res.header)
	if errors.Is(err, errNotHTML) {
		v.page.Skipped = NotHTML
		return nil
	} else if err != nil {
		return err
	}
	v.page, v.relevance = got.Page, float32(got.relevance)
	if isTagOrSearch(u) && v.page.Skipped != NoIndex {
		v.page.Skipped, v.relevance = Navigation, v.relevance/2
	}
	v.links = r.weighLinks(v, got)

	text := v.page.Record.DC.First(record.Title) + "\n" + v.page.Record.Text
	v.sketch, v.text = sketch.Of(text), xxhash.Sum64String(text)
	v.digest, v.pattern = v.text, pattern(text, got.links)
	// A list changes by its links, but an article does not because its sidebar does.
	if v.page.Skipped == Navigation {
		for _, l := range v.links {
			v.digest += xxhash.Sum64String(l.key)
		}
	}
	return nil
}
