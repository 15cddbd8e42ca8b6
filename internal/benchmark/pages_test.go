package benchmark

import (
	"bytes"
	"errors"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"time"

	bleve "github.com/blevesearch/bleve_index_api"

	"github.com/blevesearch/bleve/v2/index/scorch"

	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/italian"
	"github.com/dottrina/dottrina/internal/segment"
	"github.com/dottrina/dottrina/internal/store"
)

// visit returns the time and the size of a page, which must show a text.
func (in *installation) visit(path, shows string) (milliseconds, kilobytes float64) {
	var body bytes.Buffer
	started := time.Now()
	check(in.b, in.server.get(in.b.Context(), path, &body))
	took := time.Since(started)
	if !bytes.Contains(body.Bytes(), []byte(shows)) {
		in.b.Fatalf("%s does not show %q", path, shows)
	}
	return took.Seconds() * 1000, float64(body.Len()) / 1000
}

func searchPath(query string) string { return "/search?q=" + url.QueryEscape(query) }

// results sets the whole results page, over HTTP, against bleve alone in a copy of the same index.
func (s scale) results() {
	const rounds = 15
	type sample struct{ hits, page, ratio float64 }
	for _, query := range []string{word(0), word(20), word(300)} {
		samples := each(s, func(in *installation) (m sample) {
			snapshot, done := in.openIndex()
			defer done()
			var pages, ratios []float64
			for range rounds {
				started := time.Now()
				hits, err := BareSearch(s.b.Context(), snapshot, italian.Fold(query))
				bare := time.Since(started).Seconds() * 1000
				if check(s.b, err); hits == 0 {
					s.b.Fatalf("bleve finds no record for %q", query)
				}
				page, _ := in.visit(searchPath(query), "summaries")
				m.hits, pages, ratios = float64(hits), append(pages, page), append(ratios, page/bare)
			}
			return sample{m.hits, median(pages), median(ratios)}
		})
		s.show(fmt.Sprintf("results page for %q, ms", query), pair{samples[0].page, samples[1].page}, ofGrowth(linear))
		s.show("  records that have the word", pair{samples[0].hits, samples[1].hits}, nil)
		s.show("  against the bare bleve query", pair{samples[0].ratio, samples[1].ratio}, ofEach(atMost(3)))
	}
}

func (in *installation) openIndex() (snapshot *scorch.IndexSnapshot, done func()) {
	dir, queue := filepath.Join(in.b.TempDir(), "copy"), bleve.NewAnalysisQueue(1)
	check(in.b, os.CopyFS(dir, os.DirFS(filepath.Join(in.data, "index", "bleve"))))
	index, err := scorch.NewScorch(scorch.Name, map[string]any{
		"path": dir, "read_only": true, "forceSegmentType": segment.Type, "forceSegmentVersion": segment.Version,
	}, queue)
	check(in.b, err)
	check(in.b, index.Open())
	reader, err := index.Reader()
	check(in.b, err)
	return reader.(*scorch.IndexSnapshot), func() {
		check(in.b, errors.Join(reader.Close(), index.Close(), os.RemoveAll(dir)))
		queue.Close()
	}
}

// A kind of page can be drawn as readers ask for it: much cited laws and much used subjects most often.
type kind struct {
	name, shows string
	draw        func(w *writer, records int) (path string)
}

var (
	recordPages = kind{"record", "provenance", func(w *writer, records int) string {
		source, n := "books", w.IntN(records*45/100)
		id, _ := book(n)
		if w.IntN(2) == 0 {
			id, _ = article(n)
			source = "articles"
		}
		return "/record/" + url.PathEscape("oai:"+store.DefaultDomain+":"+source+":oai:example.org:"+id)
	}}
	lawPages = kind{"law", "<h1", func(w *writer, _ int) string {
		id := cite.Find(w.citation(), "")[0].ID
		if w.IntN(4) == 0 {
			id = id.Work()
		}
		return "/law/" + url.PathEscape(string(id))
	}}
	subjectPages = kind{"subject", "<h1", func(w *writer, _ int) string {
		return fmt.Sprint("/subjects/subjects/", subjectUse.draw(w.Rand))
	}}
)

// pages visits the same pages at both sizes in turn, twice over.
func (s scale) pages() {
	const visits = 300
	for _, k := range []kind{recordPages, lawPages, subjectPages} {
		w, drawn := newWriter(1), map[string]bool{}
		for len(drawn) < visits {
			drawn[k.draw(w, s.sizes[0].size)] = true
		}
		var sizes [2][]float64
		for _, round := range []string{"first", "second"} {
			var times [2][]float64
			for path := range drawn {
				for i, in := range s.sizes {
					took, size := in.visit(path, k.shows)
					times[i], sizes[i] = append(times[i], took), append(sizes[i], size)
				}
			}
			s.show(fmt.Sprintf("%s page, %s visit, median, ms", k.name, round),
				pair{median(times[0]), median(times[1])}, ofGrowth(constant))
			s.show("  the slowest of them, ms", pair{slices.Max(times[0]), slices.Max(times[1])}, nil)
		}
		s.show("  median size, kB", pair{median(sizes[0]), median(sizes[1])}, nil)
	}
}
