package statute

import (
	"cmp"
	"context"
	"slices"

	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/store"
)

// RelationTypes names the relations between provisions.
func RelationTypes() []string { return []string{"amends", "cites", "isAmendedBy", "isCitedBy"} }

// Relations returns the links of an act or a provision in both directions, each with that end first.
func (l *Library) Relations(ctx context.Context, id cite.ID) ([]store.Relation, error) {
	from, err := l.LinksFrom(ctx, id)
	if err != nil {
		return nil, err
	}
	to, err := l.LinksTo(ctx, id)
	if err != nil {
		return nil, err
	}
	var all []store.Relation
	add := func(near cite.ID, kind string, far cite.ID, byHand bool) {
		all = append(all, store.Relation{From: string(near), Type: kind, To: string(far), ByHand: byHand})
	}
	for _, c := range from.Citations {
		add(c.Clause.In(c.Act), "cites", c.Target, false)
	}
	for _, c := range to.Citations {
		add(c.Target, "isCitedBy", c.Clause.In(c.Act), false)
	}
	for _, c := range from.Changes() {
		for _, provision := range Provisions(c) {
			if c.Target != "" {
				add(c.Clause.In(c.Act), "amends", provision, c.ByHand)
			}
		}
	}
	for _, c := range to.Changes() {
		provisions := slices.DeleteFunc(Provisions(c), func(p cite.ID) bool { return !within(p, id) })
		if len(provisions) == 0 { // it amends something that contains id
			provisions = []cite.ID{id}
		}
		for _, provision := range provisions {
			add(provision, "isAmendedBy", c.Clause.In(c.Act), c.ByHand)
		}
	}
	slices.SortFunc(all, func(a, b store.Relation) int {
		return cmp.Or(cmp.Compare(a.Type, b.Type), cmp.Compare(a.To, b.To), cmp.Compare(a.From, b.From))
	})
	return slices.Compact(all), nil
}
