package statute

import (
	"cmp"
	"context"
	"slices"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/amend"
	"github.com/dottrina/dottrina/internal/cite"
)

// An Event is what one act changes in another from one day.
type Event struct {
	Date act.Date `json:"date"`
	// By is the amending act.
	By Card `json:"by"`
	// Articles are the numbers of those that it amends or adds, in order.
	Articles []string `json:"articles"`
	// Changes include the clauses that were not understood.
	Changes []amend.Change `json:"changes"`
}

// History returns the amendments of an act or a provision by day, future ones too. It opens no text,
// and the act need not have been imported.
func (l *Library) History(ctx context.Context, id cite.ID) ([]Event, error) {
	all, err := l.amendmentsOf(ctx, id.Work())
	all = slices.DeleteFunc(all, func(a Amendment) bool { return a.Refusal != nil || !Touches(a.Change, id) })
	slices.SortStableFunc(all, func(a, b Amendment) int {
		return cmp.Or(cmp.Compare(a.Date, b.Date), cmp.Compare(a.by.Enacted, b.by.Enacted),
			compareNumbers(string(a.Act), string(b.Act)))
	})
	events := []Event{}
	for i, a := range all {
		if i == 0 || a.Date != all[i-1].Date || a.Act != all[i-1].Act {
			events = append(events, Event{Date: a.Date, By: *a.by, Articles: []string{}})
		}
		e := &events[len(events)-1]
		e.Changes = append(e.Changes, a.Change)
		for _, provision := range Provisions(a.Change) {
			if number := articleOf(provision); number != "" && !slices.Contains(e.Articles, number) {
				e.Articles = append(e.Articles, number)
				slices.SortFunc(e.Articles, compareNumbers)
			}
		}
	}
	return events, err
}

func articleOf(id cite.ID) string { return act.PathOf(id.Article()).Last().Number }

// Provisions returns what a change amends or adds. An article that only shows where new ones go is
// not among them, nor the division or the act that takes them in.
func Provisions(c amend.Change) (ids []cite.ID) {
	for n := range (&act.Node{Children: c.Nodes}).Own() {
		if n.Kind == act.Article && n.Number != "" {
			ids = append(ids, act.Path{{Kind: act.Article, Number: n.Number}}.In(c.Target))
		}
	}
	if ids != nil && c.Op != amend.Replace {
		return ids
	}
	for _, p := range c.Paths {
		if id := p.In(c.Target); !slices.Contains(ids, id) {
			ids = append(ids, id)
		}
	}
	return ids
}

// Touches reports whether a change may bear on a provision of its target, or on a part of that.
func Touches(c amend.Change, provision cite.ID) bool {
	number := articleOf(provision)
	ofWholeAct := slices.ContainsFunc(c.Paths, func(p act.Path) bool { return len(p) == 0 })
	inRange := func(s act.Step) bool {
		return s.Kind == act.Article && s.Through != "" &&
			compareNumbers(s.Number, number) <= 0 && compareNumbers(number, s.Through) <= 0
	}
	return slices.ContainsFunc(c.Paths, func(p act.Path) bool { return slices.ContainsFunc(p, inRange) }) ||
		slices.ContainsFunc(Provisions(c), func(id cite.ID) bool {
			// Which articles a division has, only the text can tell.
			isDivision := id == c.Target && !ofWholeAct
			return within(id, provision) || within(provision, id) && !isDivision
		})
}
