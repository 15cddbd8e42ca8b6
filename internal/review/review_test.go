package review_test

import (
	"fmt"
	"io"
	"log/slog"
	"maps"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/dottrina/dottrina/classify"
	"github.com/dottrina/dottrina/internal/config"
	"github.com/dottrina/dottrina/internal/jobs"
	"github.com/dottrina/dottrina/internal/review"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/record"
)

// The pages are invented.
var texts = map[string]string{
	"/lavoro": "Il licenziamento del lavoratore per giusta causa impone al datore di lavoro la contestazione " +
		"scritta, secondo il contratto collettivo e lo statuto dei lavoratori.",
	"/penale": "Il reato di peculato è punito con la reclusione: la Cassazione penale chiarisce il dolo " +
		"dell'imputato e la misura della pena secondo il codice penale.",
	"/tributi": "L'avviso di accertamento dell'imposta sul reddito va notificato al contribuente, che può " +
		"ricorrere alla commissione tributaria contro l'Agenzia delle entrate.",
}

func article(title, author, head, text string) string {
	return fmt.Sprintf(`<html lang="it"><title>%s</title><meta name="author" content="%s">%s<p>%s</p>`,
		title, author, head, text)
}

// A fixture is a site, and an installation that crawls it. The crawler and the editor each have their
// own connection to the store, as two processes would.
type fixture struct {
	review.Reviewer
	t       *testing.T
	crawler *store.Store
	url     string

	mu       sync.Mutex
	pages    map[string]string // a body, or the path to redirect to
	requests int
	onVisit  func(path string)
}

func start(t *testing.T) *fixture {
	t.Parallel()
	f, dir := &fixture{t: t, pages: map[string]string{}, onVisit: func(string) {}}, t.TempDir()
	for path, text := range texts {
		f.pages[path] = article("Nota su "+path[1:], "Anna Prima", "", text)
	}
	server := httptest.NewServer(f)
	t.Cleanup(server.Close)
	f.url, f.Settings = server.URL, &config.Settings{
		Crawls: []config.Crawl{{Name: "web", Seeds: []string{server.URL}, Delay: new(config.Duration)}},
	}
	for _, st := range []**store.Store{&f.Store, &f.crawler} {
		opened, err := store.Open(t.Context(), dir, store.Options{})
		f.must(err)
		t.Cleanup(func() { _ = opened.Close() })
		*st = opened
	}
	f.crawl()
	return f
}

func (f *fixture) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.requests++
	f.onVisit(r.URL.Path)
	switch page := f.pages[r.URL.Path]; {
	case r.URL.Path == "/":
		for _, path := range slices.Sorted(maps.Keys(f.pages)) {
			fmt.Fprintf(w, `<a href="%s">leggi</a>`, path)
		}
	case page == "":
		http.NotFound(w, r)
	case page[0] == '/':
		http.Redirect(w, r, page, http.StatusMovedPermanently)
	default:
		_, _ = io.WriteString(w, page)
	}
}

func (f *fixture) set(path, page string) {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.pages[path] = page
}

func (f *fixture) must(err error) {
	f.t.Helper()
	if err != nil {
		f.t.Fatal(err)
	}
}

func (f *fixture) run(plan func(*jobs.Planner) ([]jobs.Job, error)) {
	f.t.Helper()
	planner, err := jobs.NewPlanner(f.Settings, f.crawler, slog.New(slog.DiscardHandler), "test")
	f.must(err)
	planned, err := plan(planner)
	f.must(err)
	_, err = planned[0].Run(f.t.Context())
	f.must(err)
}

func (f *fixture) crawl() {
	f.t.Helper()
	f.run(func(p *jobs.Planner) ([]jobs.Job, error) {
		return p.Crawls(f.t.Context(), nil, jobs.Request{}, jobs.CrawlLimits{Revisit: true})
	})
}

func (f *fixture) remap() {
	f.t.Helper()
	f.run(func(p *jobs.Planner) ([]jobs.Job, error) { return p.Remaps(f.t.Context(), nil, store.SourceOptions{}) })
}

func (f *fixture) page(path string) int64 {
	f.t.Helper()
	page, err := f.Store.PageOf(f.t.Context(), store.RecordID(f.Store.Domain(), "web", f.url+path))
	f.must(err)
	return page.ID
}

func (f *fixture) decide(path string, v store.Verdict, c store.Correction) {
	f.t.Helper()
	f.must(f.Store.Decide(f.t.Context(), f.page(path), store.Decision{Verdict: v, Correction: c}))
}

// decideAll corrects one page, accepts one and rejects one.
func (f *fixture) decideAll() {
	f.decide("/lavoro", store.Corrected, store.Correction{
		Branch: record.Civil, Fields: map[record.Term][]string{record.Title: {"Il recesso"}},
	})
	f.decide("/penale", store.Accepted, store.Correction{Branch: record.Criminal})
	f.decide("/tributi", store.Unwanted, store.Correction{})
}

// want checks the whole catalogue. A star marks an automatic branch.
func (f *fixture) want(when string, want ...string) {
	f.t.Helper()
	records, err := f.Store.Records(f.t.Context(), record.Filter{}, 0, 100)
	f.must(err)
	var got []string
	for _, r := range records {
		if !r.Deleted {
			got = append(got, fmt.Sprintf("%s %s, %s, %s%s", strings.TrimPrefix(r.Provenance[0].Identifier, f.url),
				r.DC.First(record.Title), r.DC.First(record.Creator), r.Branches[0],
				map[bool]string{true: "*"}[r.BranchAutomatic]))
		}
	}
	if slices.Sort(got); !slices.Equal(got, want) {
		f.t.Fatalf("%s, the catalogue has\n%q, want\n%q", when, got, want)
	}
}

// distrust has the source crawled with a model for which none of its pages is law.
func (f *fixture) distrust() {
	all := strings.Join(slices.Collect(maps.Values(texts)), " ")
	model, err := classify.Train([]classify.Example{
		{Text: all, Label: classify.NonLegal}, {Text: "usucapione", Label: "civil"},
	}, classify.Options{Paper: true})
	f.must(err)
	file, err := os.Create(filepath.Join(f.t.TempDir(), "model"))
	f.must(err)
	f.must(model.Save(file))
	f.must(file.Close())
	f.Settings.Crawls[0].Model = file.Name()
}

var (
	asCrawled = []string{
		"/lavoro Nota su lavoro, Anna Prima, labour*", "/penale Nota su penale, Anna Prima, criminal*",
		"/tributi Nota su tributi, Anna Prima, taxation*",
	}
	asDecided = []string{"/lavoro Il recesso, Anna Prima, civil", "/penale Nota su penale, Anna Prima, criminal"}
)

func TestDecisionsOutlastChangesOfThePage(t *testing.T) {
	f := start(t)
	f.want("at first", asCrawled...)
	f.decideAll()
	f.want("once decided", asDecided...)
	for path, text := range texts {
		f.set(path, article("Nuova nota", "Ugo Poi", "", text+" Aggiornato."))
	}
	for when, run := range map[string]func(){"after a crawl": f.crawl, "after a remap": f.remap} {
		f.crawl()
		run()
		f.want(when, "/lavoro Il recesso, Ugo Poi, civil", "/penale Nuova nota, Ugo Poi, criminal")
	}
	for path := range texts {
		f.must(f.Store.Undo(t.Context(), f.page(path)))
	}
	f.want("once undone", "/lavoro Nuova nota, Ugo Poi, labour*", "/penale Nuova nota, Ugo Poi, criminal*",
		"/tributi Nuova nota, Ugo Poi, taxation*")
}

func TestDecisionsOutlastAModelThatWouldDropThePage(t *testing.T) {
	f := start(t)
	f.decideAll()
	f.distrust()
	f.remap()
	f.want("after a remap", asDecided...)
	f.crawl()
	f.want("after a crawl", asDecided...)
	f.must(f.Store.Undo(t.Context(), f.page("/penale")))
	f.want("once undone", asDecided[0])

	f.set("/lavoro", "")
	for range 3 {
		f.crawl()
	}
	f.want("once the page has gone")
}

func TestDecisionsFollowAPageThatMoves(t *testing.T) {
	canonical := func(f *fixture, path string) string {
		return strings.Replace(f.pages[path], "<p>", `<link rel="canonical" href="/nuovo`+path+`"><p>`, 1)
	}
	moves := map[string]func(f *fixture, path string){
		"redirect":  func(f *fixture, path string) { f.set("/nuovo"+path, f.pages[path]); f.set(path, "/nuovo"+path) },
		"canonical": func(f *fixture, path string) { f.set(path, canonical(f, path)) },
		"canonical that is linked": func(f *fixture, path string) {
			f.set("/nuovo"+path, f.pages[path])
			f.set(path, canonical(f, path))
		},
	}
	for name, move := range moves {
		for _, distrusted := range []bool{false, true} {
			t.Run(fmt.Sprint(name, " ", distrusted), func(t *testing.T) {
				f := start(t)
				f.decideAll()
				if distrusted {
					f.distrust()
				}
				for path := range texts {
					move(f, path)
				}
				for range 4 {
					f.crawl()
				}
				f.want("once moved", "/nuovo"+asDecided[0], "/nuovo"+asDecided[1])
			})
		}
	}
}

func TestDecisionsTakenDuringACrawl(t *testing.T) {
	f := start(t)
	f.onVisit = func(path string) {
		if path == "/" {
			f.decideAll()
		}
	}
	f.crawl()
	f.want("after the crawl", asDecided...)
}

func TestBlockingASite(t *testing.T) {
	f := start(t)
	f.decideAll()
	f.set("/altro", article("Altra nota", "Anna Prima", "", "Il giudice amministrativo annulla il provvedimento "+
		"della pubblica amministrazione per eccesso di potere, su ricorso al TAR."))
	site, atBlock := review.Site(f.url), 0
	f.onVisit = func(path string) {
		if path == "/altro" && atBlock == 0 { // so this page is on its way to the store
			atBlock = f.requests
			f.must(f.Store.BlockSite(t.Context(), site, "anna"))
		}
	}
	f.crawl()
	f.crawl()
	f.remap()
	if f.want("once blocked"); f.requests != atBlock {
		t.Errorf("%d requests after the block", f.requests-atBlock)
	}
	f.must(f.Store.UnblockSite(t.Context(), site))
	back := append([]string{"/altro Altra nota, Anna Prima, administrative*"}, asDecided...)
	f.want("once unblocked", back...)
	f.crawl()
	if f.want("after a crawl", back...); f.requests < atBlock+len(f.pages) {
		t.Error("the site is not crawled again")
	}
}

func TestAnAdoptedModelServesLaterRuns(t *testing.T) {
	f := start(t)
	f.decide("/lavoro", store.NotLaw, store.Correction{})
	f.decide("/penale", store.Corrected, store.Correction{Branch: record.Taxation})
	f.decide("/tributi", store.Unwanted, store.Correction{})
	made, refined, err := f.Retrain(t.Context())
	if f.must(err); made.Lessons != 2 {
		t.Errorf("learnt from %d decisions, but one says nothing of its text", made.Lessons)
	}
	confidence := func() float64 {
		f.remap()
		page, err := f.Store.Page(t.Context(), f.page("/penale"))
		f.must(err)
		return page.Confidence
	}
	before := confidence()
	f.must(f.Store.AdoptModel(t.Context(), made.ID))
	p := refined.Predict("Nota su penale\n" + texts["/penale"])
	if got := confidence(); got == before || got != p.Scores[p.Likeliest()] {
		t.Errorf("confidence %v before adoption and %v after; the model gives %v", before, got, p.Scores)
	}
	f.must(f.Store.AdoptModel(t.Context(), 0))
	if got := confidence(); got != before {
		t.Errorf("confidence %v after going back, want %v", got, before)
	}
}
