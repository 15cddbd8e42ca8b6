package admin_test

import (
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/config"
	"github.com/dottrina/dottrina/internal/demo"
	"github.com/dottrina/dottrina/internal/jobs"
	"github.com/dottrina/dottrina/internal/sitetest"
	"github.com/dottrina/dottrina/internal/store"
)

// siteToReview has crawled the demo's sites.
func siteToReview(t *testing.T) *sitetest.Site {
	sources, err := demo.Start()
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = sources.Close() }()
	site := sitetest.Start(t, config.Settings{})
	site.SignIn("root", store.Administrator)
	planned, err := site.Planner().Crawls(t.Context(), sources.Sites, jobs.Request{Name: "web"},
		jobs.CrawlLimits{Crawl: config.Crawl{Delay: new(config.Duration)}})
	if err == nil {
		_, err = planned[0].Run(t.Context())
	}
	if err != nil {
		t.Fatal(err)
	}
	return site
}

func TestReviewingPages(t *testing.T) {
	site := siteToReview(t)
	eva := site.SignIn("eva", store.Editor)
	queue := eva.Get("/admin/review").Want(".clues", "Deciding words")
	var rates []int
	for rate := range strings.SplitSeq(queue.Says(".confidence"), "|") {
		n, _ := strconv.Atoi(strings.TrimSuffix(rate, "% likely"))
		rates = append(rates, n)
	}
	if !slices.IsSorted(rates) || rates[0] == 0 || rates[0] == rates[len(rates)-1] {
		t.Errorf("the queue's confidences are %v", rates)
	}
	eva.Get("/admin/review/models").Submit("main .main").WantStatus(http.StatusConflict)

	first, second := queue.Says("#case-0 h2"), queue.Says("#case-1 h2")
	queue = queue.Submit(`[value=not_law]`).Want(".done", "Rejected: not law "+first).Want("#case-0 h2", second)
	queue = queue.Submit(".done").Want("#case-0 h2", first)
	queue = queue.Submit(`[value=accepted]`).Want(".done", "Accepted")
	queue = queue.Submit(`[value=accepted]`, "branch", "other").Want(".done", "Corrected")
	queue.Submit(`[value=accepted]`, "branch", "maritime").WantStatus(http.StatusBadRequest)

	form := queue.Follow(`a:contains("Correct the record")`)
	portal := form.Follow(`a:contains("in the portal")`).URL.RequestURI()
	form.Submit("form.stack", "title", "Zibibbo <b>", "date", "31/2/2020", "language", "boh!").
		Want(".faults", "not a date").Want(".faults", "not the code").
		Submit("form.stack", "date", "3/2/2020", "language", "ITA", "creator", "Rossi, Ada\r\n\r\nNeri, Ugo").
		Want(".done", "Corrected Zibibbo <b>")
	eva.Get("/admin/review/decisions?verdict=corrected").Want("h1", "2 decisions").
		Want(".decision .kicker", "Authors Date Title")
	shown := eva.Get(portal).Want(".authors", "Neri, Ugo")
	if shown.Says(".heading .automatic") != "" || site.Stranger().Get(portal).Says(`[href*="/admin"]`) != "" {
		t.Error("a corrected value is marked automatic, or a reader is offered the admin pages")
	}
	site.Eventually("the correction is indexed", func() bool {
		return strings.Contains(site.Stranger().Get("/search?q=zibibbo").Says(".summary"), "Zibibbo")
	})
	id, _ := url.PathUnescape(strings.TrimPrefix(portal, "/record/"))
	harvested := func(want string) {
		t.Helper()
		got := eva.Get("/oai?verb=GetRecord&metadataPrefix=oai_dc&identifier=" + url.QueryEscape(id)).Body
		if !strings.Contains(string(got), want) {
			t.Errorf("OAI-PMH lacks %s: %s", want, got)
		}
	}
	harvested("2020-02-03")

	blocks := shown.Follow(`a[href^="/admin/review"]`).Follow(`a:contains("Block ")`).Submit("main .main")
	harvested(`status="deleted"`)
	blocks.Submit(".decision button").Want(".done", "unblocked")
	harvested("Zibibbo")

	eva.Get("/admin/review?site=nowhere.example&page=9").Want("main", "Try the whole queue")
	eva.Get("/admin/review/models").Submit("main .main").Want(".model", "3 pages").Want(".model", "could be chance").
		Submit(".model button").Want(".in-use", "Model 1").Submit(`[value="0"]`).Want(".in-use", "embedded")
}
