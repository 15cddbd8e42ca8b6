package portal

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/edition"
	"github.com/dottrina/dottrina/internal/statute"
	"github.com/dottrina/dottrina/internal/version"
	"github.com/dottrina/dottrina/internal/web"
)

var (
	badDay = web.Problem{Status: http.StatusBadRequest, Name: "law_day"}
	noPart = web.Problem{Status: http.StatusNotFound, Name: "law_part"}
)

// A reading is one visitor's request for the text of an act.
type reading struct {
	*portal
	*version.Version
	card statute.Card
	// asked is the day that the visitor chose, if any. At is later if the first text is.
	asked, today act.Date
	// from is the day to compare with, and published says that asked is a record's date.
	from      act.Date
	published bool
	// part is the article or division that is wanted, and cited perhaps a provision in it.
	part, cited act.Path
	// node is what part leads to, or nil if the act has no such part on that day.
	node  *act.Node
	units []edition.Unit
	// citable remembers, for the body and each annex, whether citations of the act mean its articles.
	citable map[string]bool
}

// newReading returns [version.ErrNoText] if the act's text has not been imported.
func (p *portal) newReading(ctx context.Context, id cite.ID, q url.Values) (*reading, error) {
	card, err := p.card(ctx, id)
	if err != nil {
		return nil, err
	}
	g := &reading{
		portal: p, card: card, today: statute.Today(), published: q.Has("published"),
		part: act.PathOf(id.Article()), cited: act.PathOf(id), citable: map[string]bool{},
	}
	for name, day := range map[string]*act.Date{"at": &g.asked, "from": &g.from} {
		if text := strings.TrimSpace(q.Get(name)); text != "" {
			if *day, err = act.ParseDate(text); err != nil {
				return nil, badDay
			}
		}
	}
	if text := q.Get("part"); text != "" {
		if g.part, err = edition.ParseArticle(text); err != nil {
			return nil, noPart
		}
	}
	if g.Version, err = p.versionAt(ctx, id.Work(), cmp.Or(g.asked, g.today)); err != nil {
		return nil, err
	}
	g.units = edition.Units(g.Act)
	g.node = g.unitAt(g.part)
	return g, nil
}

// versionAt gives the first text for a day before it.
func (p *portal) versionAt(ctx context.Context, id cite.ID, day act.Date) (*version.Version, error) {
	v, err := version.Compose(ctx, p.Acts, id, version.Options{At: day})
	if early, ok := errors.AsType[version.TooEarlyError](err); ok {
		return version.Compose(ctx, p.Acts, id, version.Options{At: early.First})
	}
	return v, err
}

// unitAt returns the article or division that a path leads to or into. Where a source repeats a
// number, that is the first to have it.
func (g *reading) unitAt(path act.Path) *act.Node {
	if trails, err := g.Trails(path, nil); err == nil {
		for _, n := range slices.Backward(trails[0]) {
			if !edition.IsWording(n.Kind) {
				return n
			}
		}
	}
	for _, u := range g.units {
		if slices.Equal(u.Path, path) {
			return u.Node
		}
	}
	return nil
}

// idOf returns what a citation of an article resolves to, or else the act.
func (g *reading) idOf(u edition.Unit) cite.ID {
	id := u.Path.In(g.ID)
	if len(u.Path) < 2 || id == g.ID {
		return id
	}
	volume := u.Path[:len(u.Path)-1].String()
	if _, known := g.citable[volume]; !known {
		first := slices.IndexFunc(g.units, func(o edition.Unit) bool {
			return o.Node.Kind == act.Article && len(o.Path) > 1 && o.Path[0] == u.Path[0]
		})
		g.citable[volume] = first >= 0 && g.unitAt(g.units[first].Path[1:]) == g.units[first].Node
	}
	if !g.citable[volume] {
		return g.ID
	}
	return id
}

// unitAddress is that of an article or a division, on the day that the visitor chose.
func (g *reading) unitAddress(u edition.Unit) string {
	id, q := g.idOf(u), url.Values{}
	if parsed, _ := cite.ParseID(string(id)); len(u.Path) > 0 && (id == g.ID || parsed != id) {
		id, q = g.ID, url.Values{"part": {u.Path.String()}}
	}
	return datedAddress(id, g.asked, q)
}

// dated is the address of a law on the day that the visitor chose.
func (g *reading) dated(id cite.ID) string { return datedAddress(id, g.asked, nil) }

// here is the address of this part of the act on some day. The empty one is today.
func (g *reading) here(day act.Date, q url.Values) string {
	id := g.part.In(g.ID)
	if !slices.Equal(act.PathOf(id), g.part) {
		id = g.ID
		q = withValue(q, "part", g.part.String())
	}
	return datedAddress(id, day, q)
}

// comparing is the address of what has changed here between two days.
func (g *reading) comparing(from, to act.Date) string {
	return g.here(to, url.Values{"from": {string(from)}})
}

func datedAddress(id cite.ID, day act.Date, q url.Values) string {
	if day != "" {
		q = withValue(q, "at", string(day))
	}
	if len(q) == 0 {
		return lawAddress(id)
	}
	return lawAddress(id) + "?" + q.Encode()
}

func withValue(q url.Values, name, value string) url.Values {
	more := url.Values{name: {value}}
	maps.Copy(more, q)
	return more
}

func (g *reading) day(d act.Date) string { return g.Text.Day(d.Time()) }

// clauseLink leads to an amending clause, as it read when it had effect.
func clauseLink(by cite.ID, clause act.Path, day act.Date) link {
	id := clause.In(by)
	address := datedAddress(id, day, nil)
	if isBelowArticle(id) {
		address += "#" + edition.Anchor(act.PathOf(id))
	}
	return link{Text: id.Label(), Address: address}
}
