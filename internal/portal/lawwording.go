package portal

import (
	"html/template"
	"slices"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/edition"
	"github.com/dottrina/dottrina/internal/version"
)

const (
	// A division with more articles or lines than these shows its contents in place of its text.
	articlesToAPage, linesToAPage = 30, 600
	// entriesToAPage is the most that the contents list before they keep to the outer divisions.
	entriesToAPage = 300
	// longPreamble is the number of lines beyond which a preamble or a closing formula is folded.
	longPreamble = 8
)

// A wording is the text of an article, of a division or of a short act.
type wording struct {
	Contents []contentsEntry
	// Partial says that the text of what the contents list is on other pages.
	Partial bool
	// Opening is what comes before the contents, and Blocks what comes after.
	Opening, Blocks []block
	// Elsewhere are the problems that have no article on this page to stand beside.
	Elsewhere []caveat
}

// A contentsEntry leads to an article or a division.
type contentsEntry struct {
	Label, Heading, Address string
	// Range gives the first and the last article of a division whose articles are not listed.
	Range             string
	Depth             int
	Article, Repealed bool
}

// A block is the wording of one article, or the heading and loose text of a division.
type block struct {
	Lines []passage
	// Folded, if set, is what to call it while it is closed.
	Folded  string
	Caveats []caveat
	Notes   []string
	// Page leads to an article's own page, with the count of its literature.
	Page link
}

// A passage is a line, with the clauses that changed it.
type passage struct {
	HTML    template.HTML
	Cited   bool
	Changes []credit
}

// A credit says what a clause did, and from when.
type credit struct {
	What, When string
	Clause     link
}

// A caveat is an amendment that was not understood or not applied.
type caveat struct {
	Title, Why, Wording string
	Place, Clause       link
}

func (g *reading) wording(cited map[cite.ID]int) (w wording) {
	units := g.unitsShown()
	lines := edition.Lines(g.node, units[0].Path)
	owners, articles := ownersIn(units)
	if w.Partial = len(units) > 1 && (articles > articlesToAPage || len(lines) > linesToAPage); w.Partial {
		lines = slices.DeleteFunc(lines, func(l edition.Line) bool { return owners[l.Node].Node != g.node })
	}
	w.Contents = g.contents(units, w.Partial)
	caveats := g.caveatsSince("")
	setter := &edition.Typesetter{Act: g.Act, Link: g.dated}
	for len(lines) > 0 {
		u, n := owners[lines[0].Node], 1
		for n < len(lines) && owners[lines[n].Node].Node == u.Node {
			n++
		}
		b := g.block(setter, lines[:n], u, u.Depth-max(units[0].Depth, 1))
		if u.Depth > 0 {
			b.Caveats = caveats[u.Node]
			delete(caveats, u.Node)
		}
		if u.Node != g.node && u.Node.Kind == act.Article {
			b.Page = link{Text: unitLabel(u.Node), Address: g.unitAddress(u)}
			if id := g.idOf(u); id != g.ID {
				b.Page.Count = cited[id]
			}
		}
		w.Blocks, lines = append(w.Blocks, b), lines[n:]
	}
	if w.Partial && g.node != g.Body {
		w.Opening, w.Blocks = w.Blocks, nil
	}
	for _, u := range g.units {
		if _, shown := owners[u.Node]; shown || u.Depth == 0 {
			w.Elsewhere = append(w.Elsewhere, caveats[u.Node]...)
		}
	}
	return w
}

// ownersIn gives the unit that each node is directly in, and counts the articles.
func ownersIn(units []edition.Unit) (owners map[*act.Node]edition.Unit, articles int) {
	owners = map[*act.Node]edition.Unit{}
	for _, u := range units {
		if u.Node.Kind == act.Article {
			articles++
		}
		for n := range u.Own().All() {
			owners[n] = u
		}
		owners[u.Node] = u
	}
	return owners, articles
}

// unitsShown lists the part and all the units in it.
func (g *reading) unitsShown() []edition.Unit {
	units := g.units[slices.IndexFunc(g.units, func(u edition.Unit) bool { return u.Node == g.node }):]
	end := 1
	for end < len(units) && units[end].Depth > units[0].Depth {
		end++
	}
	return units[:end]
}

func (g *reading) block(t *edition.Typesetter, lines []edition.Line, u edition.Unit, level int) (b block) {
	if u.Depth == 0 && len(lines) > longPreamble {
		b.Folded = g.Text.Say("text.formulas")
	}
	if u.Depth > 0 || g.Body.Children[0] == lines[0].Node {
		for n := range u.Own().All() {
			b.Notes = append(b.Notes, n.Notes...)
		}
	}
	// A clause that wrote a whole provision is named once, at its first line.
	var told []act.Mark
	for _, l := range lines {
		p := passage{
			HTML:  t.Line(l, level),
			Cited: len(g.cited) > 1 && slices.Contains(l.Path.In(g.ID).Lineage(), g.cited.In(g.ID)),
		}
		for _, m := range l.Node.Changes {
			same := func(o act.Mark) bool { return o.Act == m.Act && slices.Equal(o.Clause, m.Clause) }
			if !m.Whole && l.Node != u.Node || !slices.ContainsFunc(told, same) {
				p.Changes, told = append(p.Changes, g.credit(m, l.Node)), append(told, m)
			}
		}
		b.Lines = append(b.Lines, p)
	}
	return b
}

// credit describes a mark on a node, which may be nil.
func (g *reading) credit(m act.Mark, n *act.Node) credit {
	what := "text.amended_by"
	if n != nil && m.Whole {
		if what = "text.written_by"; n.Repealed && m.Date == n.Changes[len(n.Changes)-1].Date {
			what = "text.repealed_by"
		}
	}
	when := g.Text.Say("text.effective", g.day(m.Date))
	return credit{g.Text.Say(what), when, clauseLink(m.Act, m.Clause, m.Date)}
}

// caveatsSince puts each problem later than a day with the nearest unit that its paths lead to.
func (g *reading) caveatsSince(day act.Date) map[*act.Node][]caveat {
	all := map[*act.Node][]caveat{}
	for _, p := range g.Problems {
		if p.Change.Date <= day {
			continue
		}
		placed := map[*act.Node]bool{}
		for _, path := range p.Change.Paths {
			var n *act.Node
			for end := len(path); n == nil; end-- {
				n = g.unitAt(path[:end])
			}
			if !placed[n] {
				all[n], placed[n] = append(all[n], g.caveat(p, path)), true
			}
		}
	}
	return all
}

func (g *reading) caveat(p version.Problem, path act.Path) caveat {
	c, place, other := p.Change, path.In(g.ID), ""
	if p.Other != nil {
		other = p.Other.Clause.In(p.Other.Act).Label()
	} else if c.AppliesFrom != "" {
		other = g.day(c.AppliesFrom)
	}
	v := caveat{
		Title: g.Text.Say("text.not_applied"), Why: g.Text.Say("caveat."+string(p.Kind), other),
		Wording: c.Wording,
		Place:   link{Text: labelWithin(g.ID, place), Address: g.dated(place)},
		Clause:  clauseLink(c.Act, c.Clause, c.Date),
	}
	if p.Kind.IsRemark() {
		v.Title = g.Text.Say("text.to_check")
	}
	if doubt, ok := g.Text.Find("caveat", string(c.Doubt)); ok {
		v.Why += " " + doubt
	}
	return v
}
