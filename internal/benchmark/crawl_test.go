package benchmark

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"math/rand/v2"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/cespare/xxhash/v2"
	"golang.org/x/net/html"

	"github.com/dottrina/dottrina/internal/ingest"
	"github.com/dottrina/dottrina/internal/testenv"
)

// A mould is a real page cut into pieces, each followed by a gap for new text or a new link.
type mould []piece

type piece struct {
	markup string
	text   int // bytes of text to fill in
	link   bool
}

// moulds keeps the mark-up of the corpus's pages of 50 to 100 KB.
func moulds(b *testing.B) (all []mould) {
	files, _ := filepath.Glob(filepath.Join(testenv.Corpus(b, "html"), "*.html"))
	for _, file := range files {
		data, err := os.ReadFile(file)
		if err != nil {
			b.Fatal(err)
		}
		if len(data) >= 50_000 && len(data) <= 100_000 {
			all = append(all, newMould(bytes.ToValidUTF8(data, nil)))
		}
	}
	return all
}

func newMould(page []byte) (m mould) {
	var inCode bool
	for z := html.NewTokenizer(bytes.NewReader(page)); ; {
		kind := z.Next()
		raw := string(z.Raw())
		name, _ := z.TagName()
		switch tag := string(name); {
		case kind == html.ErrorToken:
			return m
		case kind == html.StartTagToken && tag == "a":
			m = append(m, piece{link: true})
		case kind == html.TextToken && !inCode && len(strings.TrimSpace(raw)) >= 40:
			m = append(m, piece{text: len(strings.TrimSpace(raw))})
		case tag == "base", tag == "iframe", tag == "link" && strings.Contains(raw, "canonical"):
		default:
			m, inCode = append(m, piece{markup: raw}), kind == html.StartTagToken && (tag == "script" || tag == "style")
		}
	}
}

// endlessSite serves a different legal article at every address. One link in five is to a page
// that nothing else links to, and the others are the same on every page, as menus are.
func endlessSite(b *testing.B) http.Handler {
	var words []string
	for _, ruling := range readLines[struct{ Text string }](b, "classify/cassazione.jsonl.gz") {
		words = append(words, strings.Fields(html.EscapeString(ruling.Text))...)
	}
	moulds := moulds(b)
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if !strings.HasPrefix(r.URL.Path, "/note/") {
			http.NotFound(w, r)
			return
		}
		dice, page := rand.New(rand.NewPCG(xxhash.Sum64String(r.URL.Path), 0)), new(strings.Builder)
		page.Grow(1 << 17)
		for i, p := range moulds[dice.IntN(len(moulds))] {
			page.WriteString(p.markup)
			for at, end := dice.IntN(len(words)), page.Len()+p.text; page.Len() < end; at++ {
				page.WriteString(words[at%len(words)] + " ")
			}
			if p.link && dice.IntN(5) == 0 {
				fmt.Fprintf(page, `<a href="/note/il-danno-risarcibile-%x.html">`, dice.Uint64())
			} else if p.link {
				fmt.Fprintf(page, `<a href="/note/rubrica-%d/">`, i%200)
			}
		}
		w.Header().Set("Content-Type", "text/html; charset=utf-8")
		_, _ = io.WriteString(w, page.String())
	})
}

// crawl runs "crawl --no-index" on new sites, and adds what it cost to f.
func (p program) crawl(f figures, site http.Handler, hosts, pages int) {
	args := []string{"crawl", "--max-pages", fmt.Sprint(pages), "--delay", "0", "--no-index", "--json"}
	for range hosts {
		server := httptest.NewServer(site)
		defer server.Close()
		args = append(args, fmt.Sprint(server.URL, "/note/", len(args)))
	}
	c, output := measure(p.b, p.command(p.b.Context(), p.b.TempDir(), args...))
	var run struct{ Sources [1]ingest.Summary }
	if json.Unmarshal(output, &run) != nil || run.Sources[0].Fetched != pages {
		p.b.Fatalf("crawling %d pages: %s", pages, output)
	}
	f.add("peak-MB", c.resident)
	f.add("pages/s", float64(pages)/c.wall.Seconds())
	f.add("cpu-ms/page", c.cpu.Seconds()*1000/float64(pages))
	f.add("%catalogued", float64(100*run.Sources[0].Added)/float64(pages))
	f.add("frontier", float64(run.Sources[0].Remaining))
}

// BenchmarkCrawl fetches, extracts, classifies and stores pages of real size. The longest crawl
// shows whether memory grows with the frontier.
func BenchmarkCrawl(b *testing.B) {
	path, site := build(b).path, endlessSite(b)
	for _, size := range []struct{ hosts, pages int }{{1, 2000}, {8, 2000}, {1, 10_000}} {
		b.Run(fmt.Sprintf("hosts=%d/pages=%d", size.hosts, size.pages), func(b *testing.B) {
			f := figures{}
			for b.Loop() {
				program{b, path}.crawl(f, site, size.hosts, size.pages)
			}
			f.report(b)
		})
	}
}
