package portal

import (
	"cmp"
	"context"

	"github.com/dottrina/dottrina/internal/edition"
	"github.com/dottrina/dottrina/internal/web"
)

// differencesShown is how many articles a comparison shows in full. The rest are links.
const differencesShown = 40

// A comparisonView is what has changed between two days.
type comparisonView struct {
	Shown []difference
	More  []link
	Back  string
}

type difference struct {
	link
	Status  string
	Lines   [][]edition.Span
	Changes []credit
}

func (g *reading) compare(ctx context.Context, v *textView) error {
	old, err := g.versionAt(ctx, g.ID, g.from)
	if err != nil {
		return err
	}
	if g.from < old.At {
		v.Notices = append(v.Notices, g.Text.Say("text.too_early", g.day(g.from), g.day(old.At)))
	}
	current := g.Version
	if current.At < old.At {
		old, current = current, old
	}
	found, err := edition.Compare(old, current, g.part)
	v.Missing, v.InForce = err != nil, g.Text.Say("text.compared", g.day(old.At), g.day(current.At))
	v.Comparison = &comparisonView{Back: g.here(g.asked, nil)}
	for _, d := range found.Differences {
		to := link{Text: cmp.Or(d.Label, g.Text.Say("text.formulas"))}
		to.Address = g.unitAddress(edition.Unit{Path: d.Path})
		if len(v.Comparison.Shown) == differencesShown {
			to.Address = web.WithQuery(to.Address, "from="+string(g.from))
			v.Comparison.More = append(v.Comparison.More, to)
			continue
		}
		shown := difference{link: to, Status: g.Text.Say("text." + d.Status), Lines: d.Lines}
		for _, m := range d.Changes {
			shown.Changes = append(shown.Changes, g.credit(m, nil))
		}
		v.Comparison.Shown = append(v.Comparison.Shown, shown)
	}
	// What could not be applied is a change too.
	between := *g
	between.Version, between.units = current, edition.Units(current.Act)
	if between.node = between.unitAt(g.part); between.node != nil {
		caveats := between.caveatsSince(old.At)
		for _, u := range between.unitsShown() {
			v.Elsewhere = append(v.Elsewhere, caveats[u.Node]...)
		}
	}
	return nil
}
