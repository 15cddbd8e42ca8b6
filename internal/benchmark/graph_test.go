package benchmark

import (
	"bytes"
	"encoding/json"
	"fmt"
	"html"
	"math/rand/v2"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/dottrina/dottrina/internal/testenv"
)

// A graph is a real site, of which the corpus keeps the links and the opening of each page.
type graph []node

type node struct {
	path, title, text string
	topics            []string
	links             []edge
}

type edge struct {
	to     int
	anchor string
}

func readLines[T any](b *testing.B, name string) (all []T) {
	for line := range bytes.Lines(testenv.ReadCorpus(b, name)) {
		var v T
		if err := json.Unmarshal(line, &v); err != nil {
			b.Fatal(err)
		}
		all = append(all, v)
	}
	return all
}

// wikispeedia has addresses that say nothing, and anchors that are bare titles.
func wikispeedia(b *testing.B) graph {
	pages := readLines[struct {
		ID, Title, Text   string
		Categories, Links []string
	}](b, "web/wikispeedia.jsonl.gz")
	g, index := make(graph, len(pages)), map[string]int{}
	for i, p := range pages {
		index[p.ID] = i
	}
	for i, p := range pages {
		g[i] = node{path: fmt.Sprint("/p/", i), title: p.Title, text: p.Text}
		for _, category := range p.Categories {
			g[i].topics = append(g[i].topics, strings.Split(category, ".")[1])
		}
		for _, id := range p.Links {
			if to, ok := index[id]; ok {
				g[i].links = append(g[i].links, edge{to, pages[to].Title})
			}
		}
	}
	return g
}

// italianSite keeps its own paths and anchors.
func italianSite(b *testing.B) graph {
	pages := readLines[struct {
		URL, Title, Description string
		Categories              []string
		Links                   []struct{ URL, Anchor string }
	}](b, "web/mediaresenzaconfini-graph.jsonl.gz")
	g, index := make(graph, len(pages)), map[string]int{}
	for i, p := range pages {
		index[p.URL] = i
	}
	for i, p := range pages {
		u, err := url.Parse(p.URL)
		if err != nil {
			b.Fatal(err)
		}
		g[i] = node{path: u.Path, title: p.Title, text: p.Description, topics: p.Categories}
		for _, l := range p.Links {
			if to, ok := index[l.URL]; ok {
				g[i].links = append(g[i].links, edge{to, l.Anchor})
			}
		}
	}
	return g
}

func (g graph) count(topic string) (n int) {
	for _, page := range g {
		if slices.Contains(page.topics, topic) {
			n++
		}
	}
	return n
}

func (g graph) page(n node) string {
	var body strings.Builder
	fmt.Fprintf(&body, "<!DOCTYPE html><title>%[1]s</title><h1>%[1]s</h1><p>%s</p><ul>",
		html.EscapeString(n.title), html.EscapeString(n.text))
	for _, l := range n.links {
		fmt.Fprintf(&body, `<li><a href="%s">%s</a>`, g[l.to].path, html.EscapeString(l.anchor))
	}
	return body.String()
}

// A trial is a search for one topic, with a model that has learnt it from a quarter of the pages.
type trial struct {
	graph
	topic, model string
	seeds        []string // paths
}

// newTrial draws the quarter, and from it three seeds on the topic.
func (p program) newTrial(g graph, topic string, draw uint64) trial {
	t := trial{graph: g, topic: topic, model: filepath.Join(p.b.TempDir(), "model")}
	var examples bytes.Buffer
	for _, i := range rand.New(rand.NewPCG(draw, 0)).Perm(len(g))[:len(g)/4] {
		label := "rest"
		if slices.Contains(g[i].topics, topic) {
			if label = topic; len(t.seeds) < 3 {
				t.seeds = append(t.seeds, g[i].path)
			}
		}
		_ = json.NewEncoder(&examples).Encode(map[string]string{"text": g[i].title + "\n" + g[i].text, "label": label})
	}
	if err := os.WriteFile(t.model+".jsonl", examples.Bytes(), 0o600); err != nil {
		p.b.Fatal(err)
	}
	p.must("classify", "train", t.model+".jsonl", "--out", t.model)
	return t
}

func (p program) must(args ...string) {
	if out, err := exec.CommandContext(p.b.Context(), p.path, args...).CombinedOutput(); err != nil {
		p.b.Fatalf("%q: %v\n%s", args, err, out)
	}
}

// relevant crawls 300 pages, and counts from the server's side those that are on the topic.
func (p program) relevant(t trial, strategy string) float64 {
	var found sync.Map
	byPath := map[string]node{}
	for _, n := range t.graph {
		byPath[n.path] = n
	}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		n, ok := byPath[r.URL.Path]
		if !ok {
			http.NotFound(w, r)
			return
		}
		if slices.Contains(n.topics, t.topic) {
			found.Store(n.path, true)
		}
		fmt.Fprint(w, t.page(n))
	}))
	defer server.Close()
	args := []string{
		"--data", p.b.TempDir(), "crawl", "--model", t.model, "--focus", t.topic, "--strategy", strategy,
		"--max-pages", "300", "--delay", "0", "--no-index",
	}
	for _, seed := range t.seeds {
		args = append(args, server.URL+seed)
	}
	p.must(args...)
	count := 0.0
	for range found.Range {
		count++
	}
	return count
}

// BenchmarkFocus compares the strategies. Each figure is a mean over three draws.
func BenchmarkFocus(b *testing.B) {
	path := build(b).path
	for _, set := range []struct {
		name, topics string
		graph        func(*testing.B) graph
		firstDraw    uint64
	}{
		{"Wikispeedia", "Citizenship Religion Music", wikispeedia, 1},
		{"OtherTopics", "Mathematics IT Business_Studies Language_and_literature Art", wikispeedia, 11},
		{"Italian", "arbitrato mediazione", italianSite, 1},
	} {
		b.Run(set.name, func(b *testing.B) {
			const draws = 3
			p, g, topics := program{b, path}, set.graph(b), strings.Fields(set.topics)
			for b.Loop() {
				ratio := 0.0
				for _, topic := range topics {
					var focused, breadth float64
					for draw := range uint64(draws) {
						t := p.newTrial(g, topic, set.firstDraw+draw)
						focused += p.relevant(t, "focused") / draws
						breadth += p.relevant(t, "breadth") / draws
					}
					b.Logf("%s, %d pages: focused %.0f, breadth %.0f, %.2f times",
						topic, g.count(topic), focused, breadth, focused/breadth)
					ratio += focused / breadth / float64(len(topics))
				}
				b.ReportMetric(ratio, "×breadth")
			}
			b.ReportMetric(0, "ns/op")
		})
	}
}
