package main

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/dottrina/dottrina/internal/store"
)

const (
	lawText = "Il licenziamento per giusta causa non richiede preavviso. Il lavoratore può impugnarlo entro " +
		"sessanta giorni davanti al giudice del lavoro, che accerta la condotta del datore di lavoro."
	cakeText = "Per la torta di mele servono farina, uova, zucchero e burro. Si mescola l'impasto, si " +
		"aggiungono le mele a fette e si cuoce in forno per quaranta minuti, finché la superficie è dorata."
)

func TestCrawlNightAfterNight(t *testing.T) {
	t.Parallel()
	var pages sync.Map
	pages.Store("/", `<a href="/lavoro">licenziamento</a> <a href="/torta">torta</a> <a href="/x">x</a>`)
	pages.Store("/lavoro", "<title>La giusta causa</title><p>"+lawText)
	pages.Store("/torta", "<title>Torta di mele</title><p>"+cakeText)
	var agent atomic.Value
	site := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		agent.Store(r.UserAgent())
		if page, ok := pages.Load(r.URL.Path); ok {
			fmt.Fprint(w, "<!DOCTYPE html>", page)
		} else {
			http.NotFound(w, r)
		}
	}))
	defer site.Close()
	in, again := newInstance(t), []string{"crawl", "sito", "--delay", "0", "--contact", "sito@biblioteca.example"}
	stdout, stderr := in.run(0, "crawl", site.URL, "--name", "sito", "--delay", "0")
	wantText(t, stdout+stderr+agent.Load().(string), "1 added, 3 skipped", "network.contact", "(+https://")
	in.wantCounts(store.Counts{Unchanged: 1, Skipped: 3}, again...)
	wantText(t, agent.Load().(string), "(+sito@biblioteca.example)")
	in.wantCounts(store.Counts{Unchanged: 1}, "remap")
	described, _ := in.run(0, "describe", site.URL+"/lavoro")
	wantText(t, described, "La giusta causa", "Web document", "Diritto del lavoro (automatic)")

	pages.Store("/lavoro", "<title>La giusta causa</title><p>"+lawText+" Poi decide la Cassazione.")
	in.wantCounts(store.Counts{Updated: 1, Skipped: 3}, again...)
	lost, _ := pages.LoadAndDelete("/lavoro")
	for night, want := range []int{0, 0, 1} {
		if got := in.counts(again...); got.Deleted != want {
			t.Fatalf("night %d without the page: %+v", night+1, got)
		}
	}
	pages.Store("/lavoro", lost)
	in.wantCounts(store.Counts{Added: 1, Skipped: 3}, append(again, "--revisit")...)

	site.Close()
	for range 4 {
		_, stderr = in.run(exitFailed, "crawl", "--delay", "0")
		wantText(t, stderr, "crawl sito")
	}
	if got := in.search("preavviso"); got.Total != 1 || fmt.Sprint(got.Hits[0].Branches) != "[labour]" {
		t.Errorf("got %+v", got)
	}
}

func TestKilledCrawlResumes(t *testing.T) {
	t.Parallel()
	const pages = 90
	var (
		requests atomic.Int32
		during   atomic.Pointer[func(request int32)]
	)
	site := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		n, err := strconv.Atoi(strings.TrimPrefix(r.URL.Path, "/nota/"))
		if err != nil {
			http.NotFound(w, r)
			return
		}
		(*during.Load())(requests.Add(1))
		fmt.Fprintf(w, "<!DOCTYPE html><title>Nota %d</title><p>%s<nav>", n, lawText)
		for child := 3*n + 1; child <= 3*n+3 && child < pages; child++ {
			fmt.Fprintf(w, `<a href="/nota/%d">nota</a>`, child)
		}
	}))
	defer site.Close()
	in, args := newInstance(t), []string{"crawl", site.URL + "/nota/0", "--delay", "0", "--no-index"}
	for _, fatal := range []int32{1, 6, 40, 75} {
		cmd, started := in.process(args...), make(chan struct{})
		during.Store(new(func(request int32) {
			if <-started; request == fatal {
				_ = cmd.Process.Kill()
			}
		}))
		err := cmd.Start()
		if close(started); err != nil || cmd.Wait() == nil {
			t.Fatalf("the run was not killed at request %d: %v", fatal, err)
		}
	}
	in.counts(args...)
	if got := len(in.export()); got != pages || requests.Load() > pages*4/3 {
		t.Errorf("stored %d of %d pages, after %d requests", got, pages, requests.Load())
	}
}

func TestCrawlLimitsFromSettingsAndFlags(t *testing.T) {
	t.Parallel()
	site := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		fmt.Fprintf(w, `<!DOCTYPE html><a href="%[1]sa">a</a><a href="%[1]sb">b</a>`, r.URL.Path)
	}))
	defer site.Close()
	for flag, want := range map[string]string{
		"--max-size=1": "requested 3 pages", "--max-depth=0": "requested 1 page\n",
		"--max-depth=2": "requested 7 pages", "--max-host-pages=2": "1 link left",
	} {
		in := newInstance(t)
		in.file("dottrina.toml", fmt.Sprintf(
			"[[crawl]]\nname = 'sito'\nseeds = [%q]\ndelay = '0s'\nmax_depth = 1", site.URL))
		stdout, _ := in.run(0, "crawl", "--no-index", flag)
		wantText(t, stdout, want)
	}
}

func TestAFocusIsRememberedUntilItIsCleared(t *testing.T) {
	t.Parallel()
	site := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path != "/nota" {
			http.NotFound(w, r)
			return
		}
		fmt.Fprint(w, "<title>Nota</title><p>"+lawText)
	}))
	defer site.Close()
	in, quick := newInstance(t), []string{"crawl", "--delay", "0", "--no-index"}
	in.wantCounts(store.Counts{Skipped: 1}, append(quick, site.URL+"/nota", "--focus", "taxation")...)
	in.wantCounts(store.Counts{Skipped: 1}, quick...)
	in.wantCounts(store.Counts{Added: 1}, append(quick, "--focus", "", "--model", "")...)
}
