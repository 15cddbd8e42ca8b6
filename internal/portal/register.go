package portal

import (
	"cmp"
	"context"
	"math"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/web"
)

const registerPageSize = 90

// A register is all the values of a facet in alphabetical order: the authors, or the journals.
type register struct {
	name    string // of its route, and of its section in the phrasebook
	facet   index.Facet
	address func(value string) string

	mu       sync.Mutex
	headings []heading
	expires  time.Time
}

type heading struct {
	index.Count
	key string
}

func newRegisters() []*register {
	return []*register{
		{name: "journals", facet: index.FacetJournal, address: journalAddress},
		{name: "authors", facet: index.FacetAuthor, address: func(name string) string {
			return searchAddress(filtered(index.Query{}, index.FacetAuthor, name))
		}},
	}
}

// filingKey files a heading by its letters alone, word by word.
func filingKey(text string) string { return strings.Join(plainWords(text), " ") }

// list keeps its answer for a hundred times as long as it took: a small catalogue is always
// fresh, and a large one spends at most 1% of its time sorting.
func (g *register) list(ctx context.Context, catalogue Catalogue) ([]heading, error) {
	g.mu.Lock()
	defer g.mu.Unlock()
	start := time.Now()
	if start.Before(g.expires) {
		return g.headings, nil
	}
	results, err := catalogue.Search(ctx, index.Query{Limit: 1, FacetLimit: math.MaxInt32})
	if err != nil {
		return nil, err
	}
	var headings []heading
	for _, c := range results.Facets[g.facet] {
		if key := filingKey(c.Value); key != "" { // stray punctuation is no heading
			headings = append(headings, heading{c, key})
		}
	}
	slices.SortFunc(headings, heading.compare)
	g.headings, g.expires = headings, time.Now().Add(100*time.Since(start))
	return headings, nil
}

func (h heading) compare(other heading) int {
	return cmp.Or(cmp.Compare(h.key, other.key), cmp.Compare(h.Value, other.Value))
}

// find returns the place of the first heading that does not file before text. A whole heading, as
// in the links to other pages, finds itself among those that file alike.
func find(headings []heading, text string) int {
	sought := heading{index.Count{Value: text}, filingKey(text)}
	i, whole := slices.BinarySearchFunc(headings, sought, heading.compare)
	if !whole {
		i, _ = slices.BinarySearchFunc(headings, heading{key: sought.key}, heading.compare)
	}
	return i
}

type registerView struct {
	web.Frame
	Path, From     string
	Letters        []link
	Headings       []link
	Previous, Next string
}

// browse shows a page of a register, starting from any name or first letters.
func (p *portal) browse(g *register) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		headings, err := g.list(r.Context(), p.Catalogue)
		if err != nil {
			p.fail(w, r, err)
			return
		}
		v := registerView{
			Frame: web.NewFrame("register", p.Text.Say("browse."+g.name)),
			Path:  "/" + g.name, From: web.Parameters(r).Get("from"),
		}
		from := func(text string) string { return v.Path + "?from=" + url.QueryEscape(text) }
		for letter := byte('a'); letter <= 'z'; letter++ {
			if i := find(headings, string(letter)); i < len(headings) && headings[i].key[0] == letter {
				name := strings.ToUpper(string(letter))
				v.Letters = append(v.Letters, link{Text: name, Address: from(name)})
			}
		}
		start := find(headings, v.From)
		end := min(start+registerPageSize, len(headings))
		for _, h := range headings[start:end] {
			v.Headings = append(v.Headings, link{Text: h.Value, Address: g.address(h.Value), Count: h.Count.Count})
		}
		if start > 0 {
			v.Previous = from(headings[max(0, start-registerPageSize)].Value)
		}
		if end < len(headings) {
			v.Next = from(headings[end].Value)
		}
		p.Render(w, r, v)
	}
}
