package webpage

import (
	"cmp"
	"slices"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/dottrina/dottrina/internal/byline"
)

// credits are the date and authors that a page shows its readers.
//
// A page is full of other dates and names: cited laws, teasers, comments, today's date in the
// masthead. So they count only where articles put their own: by the headline, or at the end.
type credits struct {
	// dates holds the first date found in each role.
	dates   map[byline.Role]string
	authors []string
	// lines are those that hold nothing else.
	lines []string
}

// A zone is a part of the page, by what may be believed in it.
type zone int

const (
	under zone = iota // the headline
	above
	elsewhere
)

// A row is a line of the flat text.
type row struct {
	text       string
	start, end int
	zone       zone
}

func readCredits(body flat, title string, headline mark) credits {
	c := credits{dates: map[byline.Role]string{}}
	for _, r := range creditRows(body, title, headline) {
		date, role, names := r.read(body, headline.node)
		if role != byline.None {
			c.dates[role] = cmp.Or(c.dates[role], date)
		}
		if c.authors == nil {
			c.authors = names
		}
		if role != byline.None || names != nil {
			c.lines = append(c.lines, r.text)
		}
	}
	return c
}

// read returns the credits in a row, by its words and by the elements that open in it.
func (r row) read(body flat, headline *html.Node) (date string, role byline.Role, names []string) {
	date, role = byline.DateIn(r.text)
	names = byline.Names(r.text)
	if r.zone != under && role == byline.Bare || r.zone == above && role == byline.Signed {
		role = byline.None
	}
	const most = 30
	first, _ := slices.BinarySearchFunc(body.marks, r.start-1, func(m mark, at int) int {
		return m.start - at
	})
	for _, m := range body.marks[first:min(len(body.marks), first+most)] {
		if m.start >= r.end || !r.zone.admits(m.node, headline) {
			continue
		}
		text := body.of(m)
		d, marked := markedDate(m, text)
		if marked != byline.None && (role == byline.None || marked == byline.Published) {
			date, role = d, marked
		}
		if m.tells&authored != 0 && names == nil {
			name, _, _ := strings.Cut(text, "\n")
			names = byline.People(name)
		}
	}
	return date, role, names
}

// admits reports whether an element in z belongs to the same article as the headline.
func (z zone) admits(n, headline *html.Node) bool {
	return z == under || z == above && near(n, headline) || sameArticle(n, headline)
}

func markedDate(m mark, text string) (string, byline.Role) {
	if m.tells&(dated|published|updated) == 0 {
		return "", byline.None
	}
	date, role := byline.DateIn(text)
	if d := byline.ParseDate(cmp.Or(attr(m.node, "datetime"), attr(m.node, "content"))); d != "" {
		date, role = d, max(role, byline.Bare)
	}
	switch {
	case role == byline.None || role == byline.Updated:
	case m.tells&published != 0:
		role = byline.Published
	case m.tells&updated != 0:
		role = byline.Updated
	}
	return date, role
}

// creditRows returns the short lines that may hold credits, the likeliest first.
func creditRows(body flat, title string, headline mark) []row {
	const reach, reachAbove, paragraphs = 14, 3, 2
	var rows []row
	at, head := 0, -1
	key := letters(title)
	for text := range strings.SplitSeq(body.text, "\n") {
		// Old pages have no headings, and show their title in a line of large type.
		if headline.node != nil && at < headline.end ||
			headline.node == nil && head < 0 && len(text) < 2*len(title) && isTitle(text, key, title) {
			head = len(rows)
		}
		rows = append(rows, row{text, at, at + len(text), elsewhere})
		at += len(text) + 1
	}
	var chosen []row
	take := func(r row, z zone) {
		if r.zone = z; len(r.text) <= byline.MaxLine {
			chosen = append(chosen, r)
		}
	}
	prose := func(r row) bool { return len(r.text) > byline.MaxLine }

	// A summary may come between the headline and the byline. Once the text has begun, a bare date
	// belongs to it.
	next, seen := head+1, 0
	for ; next < min(len(rows), head+1+reach) && seen < paragraphs; next++ {
		switch {
		case prose(rows[next]):
			seen++
		case head >= 0:
			take(rows[next], under)
		default:
			take(rows[next], above)
		}
	}
	for i := head - 1; i >= max(0, head-reachAbove); i-- {
		take(rows[i], above)
	}
	last := len(rows) - 1
	for last >= 0 && !prose(rows[last]) {
		last--
	}
	if last >= 0 {
		for _, r := range rows[last:min(len(rows), last+reach/2)] {
			take(r, elsewhere)
		}
	}
	return chosen
}

func isTitle(text, key, title string) bool {
	own := letters(text)
	if own == key {
		return true
	}
	if 2*len(own) <= len(key) || !strings.Contains(key, own) {
		return false
	}
	part, _ := isPart(own, title)
	return part
}

// near reports whether n shares a small box with the headline, or an article. The masthead, with
// today's date, shares only the page.
func near(n, headline *html.Node) bool {
	const levels = 3
	if headline == nil {
		return inContent(n)
	}
	box := headline
	for range levels {
		if box.Parent == nil || box.Parent.DataAtom == atom.Body {
			break
		}
		box = box.Parent
	}
	for outer := range n.Ancestors() {
		if (outer.DataAtom == atom.Header || hintOf(outer)&(branded|header) != 0) && !inContent(outer) {
			break
		}
		if outer == box {
			return true
		}
	}
	return sameArticle(n, headline)
}

func sameArticle(a, b *html.Node) bool {
	article := func(n *html.Node) *html.Node {
		for n != nil && n.DataAtom != atom.Article {
			n = n.Parent
		}
		return n
	}
	return article(a) != nil && article(a) == article(b)
}
