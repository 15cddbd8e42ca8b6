package crawler

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"html"
	"maps"
	"net/http"
	"net/http/httptest"
	"net/url"
	"slices"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/classify"
	"github.com/dottrina/dottrina/internal/testenv"
)

// A node is a page of a real site, of which the corpus keeps the summary and the links.
type node struct {
	URL, Title, Description string
	Categories              []string
	Links                   []struct{ URL, Anchor string }
}

// serveGraph rebuilds a site on loopback, and returns its pages by path.
func serveGraph(b *testing.B, name string) (string, map[string]node) {
	pathOf := func(address string) string {
		u, err := url.Parse(address)
		if err != nil {
			b.Fatal(err)
		}
		return u.Path
	}
	nodes, bodies := map[string]node{}, map[string]string{}
	for line := range bytes.Lines(testenv.ReadCorpus(b, name)) {
		var n node
		if err := json.Unmarshal(line, &n); err != nil {
			b.Fatal(err)
		}
		nodes[pathOf(n.URL)] = n
	}
	for path, n := range nodes {
		var body strings.Builder
		fmt.Fprintf(&body, "<title>%s</title><p>%s<nav>",
			html.EscapeString(n.Title), html.EscapeString(n.Description))
		for _, l := range n.Links {
			if nodes[pathOf(l.URL)].URL == l.URL {
				fmt.Fprintf(&body, `<li><a href="%s">%s</a>`, pathOf(l.URL), html.EscapeString(l.Anchor))
			}
		}
		bodies[path] = body.String()
	}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		serve(bodies[r.URL.Path])(w, r)
	}))
	b.Cleanup(server.Close)
	return server.URL, nodes
}

// BenchmarkFocus looks for one category of a real Italian site, with a model that has learnt it
// from a quarter of the pages, and counts the other pages of it among the first 300 fetched.
func BenchmarkFocus(b *testing.B) {
	const topic = "arbitrato"
	home, nodes := serveGraph(b, "web/mediaresenzaconfini-graph.jsonl.gz")
	var examples []classify.Example
	for i, path := range slices.Sorted(maps.Keys(nodes)) {
		if n := nodes[path]; i%4 == 0 {
			example := classify.Example{Text: n.Title + " " + n.Description, Label: "altro"}
			if slices.Contains(n.Categories, topic) {
				example.Label = topic
			}
			examples = append(examples, example)
			delete(nodes, path)
		}
	}
	model, err := classify.Train(examples, classify.Options{})
	if err != nil {
		b.Fatal(err)
	}
	found := map[Strategy]float64{}
	for b.Loop() {
		clear(found)
		for _, strategy := range []Strategy{Focused, Breadth} {
			c := Crawler{Classifier: model, Focus: []string{topic}, Strategy: strategy, MaxPages: 300, Delay: None}
			_, err := c.Run(b.Context(), []string{home}, func(p Page) error {
				path, err := url.PathUnescape(strings.TrimPrefix(p.URL, home))
				if slices.Contains(nodes[path].Categories, topic) {
					found[strategy]++
				}
				return errors.Join(err, p.Err)
			})
			if err != nil {
				b.Fatal(err)
			}
		}
	}
	b.ReportMetric(found[Focused], "focused")
	b.ReportMetric(found[Breadth], "breadth")
}
