package statute

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/amend"
	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/edition"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/structure"
	"github.com/dottrina/dottrina/internal/version"
)

// A Citation leads from some words in a clause of an act to the law that they name.
type Citation struct {
	Act    cite.ID  `json:"act"`
	Clause act.Path `json:"clause"`
	Words  string   `json:"words"`
	Target cite.ID  `json:"target"`
}

// An Amendment is a change as the library holds it.
type Amendment struct {
	amend.Change
	// ID is set for an editor's link.
	ID int64 `json:"id,omitempty"`
	// Refusal says why the act cannot amend its target. No version takes notice of the change then.
	Refusal *Refusal `json:"refusal,omitempty"`

	by *Card
}

// Nothing is the operation of an editor's link which says that its clause amends nothing.
const Nothing amend.Op = "nothing"

// Links are those that start in an act, or those that lead to one, in the order of their acts.
type Links struct {
	Citations  []Citation  `json:"citations"`
	Amendments []Amendment `json:"amendments"`
}

// Changes returns the amendments that hold, understood or not.
func (ls Links) Changes() []amend.Change { return standing(ls.Amendments) }

// XLinks returns the links as [edition.WriteLinks] takes them.
func (ls Links) XLinks() (links []edition.Link) {
	for _, c := range ls.Citations {
		links = append(links, edition.Link{
			Type: "citation", Origin: edition.End{Act: c.Act, Path: c.Clause, Words: c.Words},
			Target: edition.End{Act: c.Target.Work(), Path: act.PathOf(c.Target)},
		})
	}
	return append(links, edition.Amendments(ls.Changes())...)
}

func standing(all []Amendment) []amend.Change {
	changes := make([]amend.Change, 0, len(all))
	for _, a := range all {
		if a.Refusal == nil && a.Op != Nothing {
			changes = append(changes, a.Change)
		}
	}
	return changes
}

// Changes implements [version.Shelf].
func (l *Library) Changes(ctx context.Context, target cite.ID) ([]amend.Change, error) {
	all, err := l.amendmentsOf(ctx, target)
	return standing(all), err
}

// LinksFrom returns the links that start in an act or a provision: the citations of its latest stored
// text, and the amendments of its earliest.
func (l *Library) LinksFrom(ctx context.Context, id cite.ID) (links Links, err error) {
	if links.Citations, err = citations(l.store.CitationsBy(ctx, string(id.Work()))); err == nil {
		links.Amendments, err = l.AmendmentsBy(ctx, id.Work())
	}
	outside := func(clause act.Path) bool { return !within(clause.In(id.Work()), id) }
	links.Citations = slices.DeleteFunc(links.Citations, func(c Citation) bool { return outside(c.Clause) })
	links.Amendments = slices.DeleteFunc(links.Amendments, func(a Amendment) bool { return outside(a.Clause) })
	return links, err
}

// LinksTo returns the links that lead to an act or a provision, or into it. It need not be imported.
func (l *Library) LinksTo(ctx context.Context, id cite.ID) (links Links, err error) {
	if links.Citations, err = citations(l.store.CitationsOf(ctx, string(id))); err == nil {
		links.Amendments, err = l.amendmentsOf(ctx, id.Work())
	}
	links.Citations = slices.DeleteFunc(links.Citations, func(c Citation) bool { return !within(c.Target, id) })
	links.Amendments = slices.DeleteFunc(links.Amendments, func(a Amendment) bool {
		return !Touches(a.Change, id)
	})
	return links, err
}

func within(part, whole cite.ID) bool { return slices.Contains(part.Lineage(), whole) }

// AmendmentsBy returns the amendments that an act orders, in its order.
func (l *Library) AmendmentsBy(ctx context.Context, id cite.ID) ([]Amendment, error) {
	rows, err := l.store.ChangesBy(ctx, string(id))
	return l.amendments(ctx, rows, err)
}

func (l *Library) amendmentsOf(ctx context.Context, id cite.ID) ([]Amendment, error) {
	rows, err := l.store.ChangesOf(ctx, string(id))
	return l.amendments(ctx, rows, err)
}

// amendments decodes stored changes, and judges each by what is known of its two acts today.
func (l *Library) amendments(ctx context.Context, rows []store.ActChange, err error) ([]Amendment, error) {
	if err != nil {
		return nil, err
	}
	all, targets := make([]Amendment, len(rows)), map[cite.ID]*act.Act{}
	var by *Card
	for i, row := range rows {
		if i == 0 || row.Act != rows[i-1].Act {
			if by, err = decode[*Card](row.Card); err != nil {
				return nil, err
			}
		}
		a := &all[i]
		if a.Change, err = decode[amend.Change](row.Change); err != nil {
			return nil, err
		}
		if a.by = by; row.ByHand {
			a.ID, a.Date = row.ID, cmp.Or(a.Date, by.InForce)
		}
		if a.Target == "" {
			continue
		}
		if targets[a.Target] == nil {
			if targets[a.Target], err = l.known(ctx, a.Target); err != nil {
				return nil, err
			}
		}
		a.Refusal = allowed(by.Act(), targets[a.Target])
	}
	return all, nil
}

// known returns an act without its body. Of one that has not been imported, only the ID is known.
func (l *Library) known(ctx context.Context, id cite.ID) (*act.Act, error) {
	card, err := l.Card(ctx, id)
	if errors.Is(err, version.ErrNoText) {
		err = nil
	}
	return card.Act(), err
}

func allowed(by, target *act.Act) *Refusal {
	switch err := amend.Allowed(by, target); {
	case err == nil:
		return nil
	case errors.Is(err, amend.ErrSelf):
		return refuse("self", "%v", err)
	case errors.Is(err, amend.ErrBackward):
		return refuse("backward", "%v", err)
	default:
		return refuse("not_rule", "%v", err)
	}
}

func citations(rows []store.ActCitation, err error) ([]Citation, error) {
	all := make([]Citation, len(rows))
	for i := 0; i < len(rows) && err == nil; i++ {
		all[i] = Citation{Act: cite.ID(rows[i].Act), Words: rows[i].Words, Target: cite.ID(rows[i].Target)}
		all[i].Clause, err = act.ParsePath(rows[i].Clause)
	}
	return all, err
}

func rowOf(c amend.Change) store.ActChange {
	return store.ActChange{
		Act: string(c.Act), Clause: c.Clause.String(), Target: string(c.Target), Change: encode(c),
	}
}

func changesIn(a *act.Act) (rows []store.ActChange) {
	for _, c := range amend.Detect(a) {
		rows = append(rows, rowOf(c))
	}
	return rows
}

// citationsIn leaves out what an act quotes: those words speak for the act that they are put into.
func citationsIn(a *act.Act, o Options) (rows []store.ActCitation, err error) {
	find := structure.Citations
	if o.ClassFile != nil {
		class, err := structure.ParseClass(o.ClassFile)
		if err != nil {
			return nil, err
		}
		find = class.Citations
	}
	var visit func(*act.Node, act.Path)
	visit = func(n *act.Node, path act.Path) {
		for _, text := range []string{n.Heading, n.Text} {
			for _, ref := range find(a, text) {
				if ref.ID == a.ID { // "la presente legge"
					continue
				}
				rows = append(rows, store.ActCitation{Clause: path.String(), Words: ref.Text, Target: string(ref.ID)})
			}
		}
		for _, child := range n.Children {
			if child.Kind != act.Quote && !child.Repealed {
				visit(child, path.Down(n, child))
			}
		}
	}
	visit(a.Body, nil)
	return rows, nil
}
