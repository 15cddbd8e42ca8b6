package demo

import (
	"net/url"
	"slices"
	"strings"
	"testing"

	"github.com/PuerkitoBio/goquery"
)

// visitAll follows every link from the home pages, and returns the pages by address.
func visitAll(t *testing.T, s *Sources) map[string]*goquery.Document {
	t.Helper()
	pages := map[string]*goquery.Document{}
	for queue := slices.Clone(s.Sites); len(queue) > 0; queue = queue[1:] {
		address := queue[0]
		if pages[address] != nil {
			continue
		}
		base, err := url.Parse(address)
		must(t, err)
		if !slices.Contains(s.Sites, "http://"+base.Host+"/") {
			t.Fatalf("a link leaves the sample sites: %s", address)
		}
		body, header := fetch(t, address)
		if header.Get("Last-Modified") == "" {
			t.Errorf("%s has no Last-Modified", address)
		}
		pages[address], err = goquery.NewDocumentFromReader(strings.NewReader(body))
		must(t, err)
		for _, a := range pages[address].Find("a").EachIter() {
			target, err := base.Parse(a.AttrOr("href", ""))
			must(t, err)
			queue = append(queue, target.String())
		}
	}
	return pages
}

func TestEveryPageIsReachableAndMarked(t *testing.T) {
	s := start(t)
	pages := visitAll(t, s)
	// 29 pieces, four home pages, and the page that robots.txt hides.
	if len(s.Sites) != 4 || len(pages) != 34 {
		t.Errorf("got %d pages on %d sites", len(pages), len(s.Sites))
	}
	described := 0
	for address, page := range pages {
		if !strings.Contains(page.Find("footer").Text(), sampleMark) {
			t.Errorf("%s is not marked as a sample", address)
		}
		described += page.Find("meta[name=description]").Length()
	}
	if described == 0 || described == len(pages) {
		t.Errorf("%d pages have a description; only some should", described)
	}
}

func TestRobotsHidesALinkedPage(t *testing.T) {
	s := start(t)
	pages, hidden := visitAll(t, s), 0
	for _, home := range s.Sites {
		_, rule, _ := strings.Cut(get(t, home+"robots.txt"), "Disallow: /")
		for address := range pages {
			if strings.HasPrefix(address, home+strings.TrimSpace(rule)) {
				hidden++
			}
		}
	}
	if hidden != 1 {
		t.Errorf("robots.txt hides %d pages, want 1", hidden)
	}
}
