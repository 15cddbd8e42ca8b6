package portal

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/amend"
	"github.com/dottrina/dottrina/internal/edition"
)

// A history tells where a text comes from.
type history struct {
	// Timeline has the versions of the part that is shown, newest first.
	Timeline folded[stage]
	// Basis says which stored text this one starts from.
	Basis    string
	Amending folded[link]
	// previous is a day of the version before the one that is shown, or of this if it is the first.
	previous act.Date
}

// A stage is a day on which a new version came into force.
type stage struct {
	Day link
	// Stored says that a text was imported as of that day.
	Stored bool
	By     []link
	// Changes is the address of the comparison with the version before.
	Changes string
}

const stagesShown = 12

func (g *reading) history(ctx context.Context) (h history, err error) {
	var stored []act.Date
	for _, text := range g.card.Texts {
		stored = append(stored, text.From)
	}
	changes, err := g.Acts.Changes(ctx, g.ID)
	if err != nil {
		return h, err
	}
	changes = slices.Concat(changes, g.Applied) // with those that amendments of amendments have brought
	slices.SortStableFunc(changes, func(a, b amend.Change) int { return cmp.Compare(b.Date, a.Date) })
	byDay := map[act.Date][]link{}
	for _, day := range stored {
		byDay[day] = nil
	}
	var amending []link
	touches := g.touches()
	for _, c := range changes {
		by := lawLink(g.Text, c.Act, 0)
		if !slices.Contains(amending, by) {
			amending = append(amending, by)
		}
		if c.Date > stored[0] && !slices.Contains(byDay[c.Date], by) && touches(c) {
			byDay[c.Date] = append(byDay[c.Date], by)
		}
	}
	h.Amending, h.Basis = fold(amending, stagesShown), g.Text.Say("text.basis", g.day(g.AsOf))
	if g.card.Presumed {
		h.Basis += " " + g.Text.Say("text.presumed", g.day(g.card.InForce))
	}
	h.Timeline, h.previous = g.timeline(byDay, stored)
	return h, nil
}

func (g *reading) timeline(byDay map[act.Date][]link, stored []act.Date) (folded[stage], act.Date) {
	var stages []stage
	var previous act.Date
	days := slices.Sorted(maps.Keys(byDay))
	for i, day := range slices.Backward(days) {
		s := stage{
			Day: link{Text: g.day(day), Address: g.here(day, nil)},
			By:  byDay[day], Stored: slices.Contains(stored, day),
		}
		if i > 0 {
			s.Changes = g.comparing(day.Add(-1), day)
		}
		if s.Day.Current = day <= g.At && previous == ""; s.Day.Current {
			previous = days[max(i-1, 0)]
		}
		stages = append(stages, s)
	}
	return fold(stages, stagesShown), previous
}

// touches returns a test of whether a change bears on the part that is shown.
func (g *reading) touches() func(amend.Change) bool {
	steps := map[act.Step]bool{g.part.Last(): true}
	if g.node != nil && len(g.part) > 0 {
		for _, u := range g.unitsShown() {
			steps[u.Path.Last()] = true
		}
	}
	var marks []act.Mark
	if g.node != nil {
		marks = edition.Marks(g.node)
	}
	isShown := func(s act.Step) bool { return steps[s] }
	return func(c amend.Change) bool {
		if len(g.part) == 0 || slices.ContainsFunc(marks, func(m act.Mark) bool {
			return m.Act == c.Act && slices.Equal(m.Clause, c.Clause)
		}) {
			return true
		}
		brings := false
		for n := range (&act.Node{Children: c.Nodes}).Own() {
			if n.Kind != "" && !edition.IsWording(n.Kind) {
				if brings = true; isShown(act.Step{Kind: n.Kind, Number: n.Number}) {
					return true
				}
			}
		}
		// The article after which another is inserted stays as it was.
		return (!brings || c.Op == amend.Replace) && slices.ContainsFunc(c.Paths, func(p act.Path) bool {
			return len(p) == 0 && c.Op != amend.Unknown || slices.ContainsFunc(p, isShown)
		})
	}
}
