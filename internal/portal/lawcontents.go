package portal

import (
	"cmp"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/edition"
)

// contents lists what is in the first of some units. Its links lead to other pages, or else down this one.
func (g *reading) contents(units []edition.Unit, elsewhere bool) (entries []contentsEntry) {
	top, units := units[0].Depth+1, units[1:]
	listed := outline(units, top)
	for _, u := range units {
		if !listed(u) {
			continue
		}
		e := contentsEntry{
			Label: unitLabel(u.Node), Address: "#" + edition.Anchor(u.Path), Depth: min(u.Depth-top, 3),
			Article: u.Node.Kind == act.Article, Repealed: u.Node.Repealed,
		}
		if u.Node.Label != "" {
			e.Heading = shorten(u.Node.Heading, maxTitleLength)
		}
		if e.Article && e.Heading == "" && len(u.Node.Children) > 0 {
			const incipit = 70 // bytes; old acts have no headings
			e.Heading = shorten(u.Node.Children[0].Text, incipit)
		}
		if elsewhere {
			e.Address = g.unitAddress(u)
		}
		if !e.Article {
			e.Range = articleRange(u.Node)
		}
		entries = append(entries, e)
	}
	return entries
}

// outline chooses the units to list: all, or else the outermost and as many levels of divisions as fit.
func outline(units []edition.Unit, top int) func(edition.Unit) bool {
	if len(units) <= entriesToAPage {
		return func(edition.Unit) bool { return true }
	}
	divisions := map[int]int{}
	for _, u := range units {
		if u.Node.Kind != act.Article {
			divisions[u.Depth]++
		}
	}
	deepest := top
	for n := divisions[top]; divisions[deepest+1] > 0 && n+divisions[deepest+1] <= entriesToAPage; {
		deepest++
		n += divisions[deepest]
	}
	return func(u edition.Unit) bool {
		return u.Depth == top || u.Depth <= deepest && u.Node.Kind != act.Article
	}
}

// articleRange is such as "1–10".
func articleRange(division *act.Node) string {
	var first, last string
	for n := range division.Own() {
		if n.Kind == act.Article && n.Number != "" {
			first, last = cmp.Or(first, n.Number), n.Number
		}
	}
	if first == last {
		return first
	}
	return first + "–" + last
}
