package admin

import (
	"cmp"
	"maps"
	"math"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/dottrina/dottrina/internal/review"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/web"
	"github.com/dottrina/dottrina/internal/webpage"
	"github.com/dottrina/dottrina/record"
)

type queueView struct {
	reviewFrame
	store.QueueFilter
	Total          int
	Cases          []caseRow
	Sources, Sites []web.Link
	Pager          pager
	// Decided is the page that the editor has just dealt with.
	Decided *store.Page
}

type caseRow struct {
	review.Case
	Heading, Byline, Excerpt string
	Percent                  int
	Branch                   web.Field
	// Back is where a decision leads: in the queue, to the page that then takes this one's place.
	Back string
}

func (a *admin) caseRow(c review.Case) caseRow {
	dc := c.Record.DC
	byline := append(dc.Texts(record.Creator), a.Text.Date(dc.First(record.Date)))
	return caseRow{
		Case: c, Heading: cmp.Or(dc.First(record.Title), c.Address), Branch: a.branchField(c),
		Byline:  strings.Trim(strings.Join(byline, " · "), " ·"),
		Excerpt: webpage.Excerpt(c.Record.Text, 360), Percent: int(math.Floor(100 * c.Confidence)),
	}
}

func (a *admin) showQueue(w http.ResponseWriter, r *http.Request) {
	ctx, asked := r.Context(), web.Parameters(r)
	site := cmp.Or(review.Site(asked.Get("site")), asked.Get("site")) // what is no site matches nothing
	v := queueView{
		reviewFrame: a.reviewFrame(r, "review", a.Text.Say("review.queue")),
		QueueFilter: store.QueueFilter{Source: asked.Get("source"), Site: site},
	}
	shares, err := a.Store.QueueShares(ctx)
	if err != nil {
		a.Fail(w, r, err)
		return
	}
	v.divide(shares)
	v.Pager = newPager(r, v.Total, reviewPageSize, url.Values{"source": {v.Source}, "site": {v.Site}})
	pages, err := a.Store.Queue(ctx, v.QueueFilter, v.Pager.offset, reviewPageSize)
	var cases []review.Case
	if err == nil {
		cases, err = a.reviewer().Cases(ctx, pages...)
	}
	if err != nil {
		a.Fail(w, r, err)
		return
	}
	for i, c := range cases {
		row := a.caseRow(c)
		if row.Back = v.Pager.Here; i > 0 {
			row.Back += "#case-" + strconv.Itoa(i)
		}
		v.Cases = append(v.Cases, row)
	}
	if id, err := strconv.ParseInt(asked.Get("decided"), 10, 64); err == nil {
		if page, err := a.Store.Page(ctx, id); err == nil && page.Verdict != "" {
			v.Decided = &page
		}
	}
	a.Render(w, r, v)
}

// divide counts the pages that the filter picks, and offers the other filters.
func (v *queueView) divide(shares []store.QueueShare) {
	sources, sites := map[string]int{}, map[string]int{}
	for _, s := range shares {
		if sources[s.Source] += s.Pages; v.Source == "" || v.Source == s.Source {
			if sites[s.Site] += s.Pages; v.Site == "" || v.Site == s.Site {
				v.Total += s.Pages
			}
		}
	}
	v.Sources = queueLinks(sources, "source", v.Source, url.Values{})
	within := url.Values{}
	if v.Source != "" {
		within.Set("source", v.Source)
	}
	v.Sites = queueLinks(sites, "site", v.Site, within)
}

// queueLinks offers the largest parts of the queue.
func queueLinks(counts map[string]int, key, chosen string, query url.Values) []web.Link {
	const offered = 15
	names := slices.SortedFunc(maps.Keys(counts), func(a, b string) int {
		return cmp.Or(cmp.Compare(counts[b], counts[a]), cmp.Compare(a, b))
	})
	var links []web.Link
	for _, name := range names[:min(len(names), offered)] {
		query.Set(key, name)
		address := reviewTab.path + "?" + query.Encode()
		links = append(links, web.Link{
			Text: name, Address: address, Count: counts[name], Current: name == chosen,
		})
	}
	return links
}
