package version

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/amend"
	"github.com/dottrina/dottrina/internal/cite"
)

// A source is an amending act that has been versioned itself.
type source struct {
	// changes are what it orders now, and first, once needed, what it ordered before.
	changes, first []amend.Change
	// stored is its text before that, and twins gives each stored node as it has become.
	stored *act.Act
	twins  map[*act.Node]*act.Node
}

// changes returns what amends a version's text between the day of that text and the day wanted.
func (c *composer) changes(ctx context.Context, v *Version) ([]amend.Change, error) {
	stored, err := c.Changes(ctx, v.ID)
	if err != nil {
		return nil, err
	}
	due := func(change amend.Change) bool {
		return change.Target == v.ID && change.Date > v.AsOf && change.Date <= c.At &&
			(len(c.open) == 1 || !leavesEffects(change, v.Act))
	}
	stored = slices.DeleteFunc(slices.Clone(stored), func(change amend.Change) bool { return !due(change) })
	var all []amend.Change
	reread := map[cite.ID]bool{}
	for _, own := range groupByAct(stored) {
		id := own[0].Act
		if slices.Contains(c.open, id) {
			v.report(Cycle, own[0])
			continue
		}
		src, err := c.source(ctx, v, own)
		if err != nil {
			return nil, err
		}
		if reread[id] = src != nil; src != nil {
			own = src.revise(own, due)
		}
		for _, change := range own {
			if change.From != nil && !src.fill(&change) {
				v.report(MissingSource, change)
				continue
			}
			all = append(all, change)
		}
	}
	// What an act wrote into another has been read there.
	return slices.DeleteFunc(all, func(change amend.Change) bool { return reread[change.Via] }), nil
}

// leavesEffects reports whether a change repeals provisions of an amending act without undoing what
// they did. A repeal revives no earlier text; only the law that converts a decree undoes it.
func leavesEffects(c amend.Change, amending *act.Act) bool {
	const conversionDays = 62 // sixty, and the publication
	inQuote := slices.ContainsFunc(c.Paths[0], func(s act.Step) bool { return s.Kind == act.Quote })
	converts := strings.Contains(string(amending.ID), ":decreto.legge:") &&
		strings.Contains(string(c.Act), ":legge:") && c.Date <= amending.InForce.Add(conversionDays)
	return c.Op == amend.Repeal && c.Words.Text == "" && !inQuote && !converts
}

func groupByAct(changes []amend.Change) (groups [][]amend.Change) {
	places := map[cite.ID]int{}
	for _, c := range changes {
		i, ok := places[c.Act]
		if !ok {
			i, places[c.Act], groups = len(groups), len(groups), append(groups, nil)
		}
		groups[i] = append(groups[i], c)
	}
	return groups
}

// source versions the act that orders some changes, if that can alter them. Otherwise it returns nil.
func (c *composer) source(ctx context.Context, v *Version, own []amend.Change) (*source, error) {
	id := own[0].Act
	if src, ok := c.sources[id]; ok {
		return src, nil
	}
	incoming, err := c.Changes(ctx, id)
	amended := slices.ContainsFunc(incoming, func(change amend.Change) bool { return change.Date <= c.At })
	points := slices.ContainsFunc(own, func(change amend.Change) bool { return change.From != nil })
	if err != nil || !amended && !points {
		return nil, err
	}
	// The first text is the one whose clauses were stored.
	text, err := c.Text(ctx, id, "")
	if errors.Is(err, ErrNoText) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	src := newSource(text)
	composed, err := c.compose(ctx, text)
	if err != nil {
		return nil, err
	}
	for _, p := range composed.Problems {
		if p.Kind == Cycle {
			v.Problems = append(v.Problems, p)
		}
	}
	src.changes, c.sources[id] = amend.Detect(text), src
	// An amendment of a clause that could not be applied leaves that clause in doubt.
	for _, p := range composed.Problems {
		clauseOf := func(change amend.Change) bool {
			amended := p.Change.Paths[0].In("")
			return amended != "" && slices.Contains(change.Clause.In("").Lineage(), amended)
		}
		if i := slices.IndexFunc(own, clauseOf); i >= 0 && !p.Kind.IsRemark() && p.Kind != Cycle {
			p.Change.Target, p.Change.Paths = v.ID, own[i].Paths
			v.Problems = append(v.Problems, p)
		}
	}
	return src, nil
}

func newSource(text *act.Act) *source {
	stored := *text
	stored.Body = text.Body.Clone()
	src, live := &source{stored: &stored, twins: map[*act.Node]*act.Node{}}, slices.Collect(text.Body.All())
	for n := range stored.Body.All() {
		src.twins[n] = live[len(src.twins)]
	}
	return src
}

// revise returns what the act orders now, and what editors have linked by hand.
func (s *source) revise(stored []amend.Change, due func(amend.Change) bool) []amend.Change {
	byHand := slices.DeleteFunc(slices.Clone(stored), func(c amend.Change) bool { return !c.ByHand })
	var revised []amend.Change
	for _, c := range s.changes {
		// An editor's link takes its clause's turn.
		same := func(link amend.Change) bool { return slices.Equal(link.Clause, c.Clause) }
		if slices.ContainsFunc(stored, func(link amend.Change) bool { return link.ByHand && same(link) }) {
			for i := slices.IndexFunc(byHand, same); i >= 0; i = slices.IndexFunc(byHand, same) {
				revised, byHand = append(revised, byHand[i]), slices.Delete(byHand, i, i+1)
			}
		} else if due(c) && !s.wasUnlinked(c, stored) {
			revised = append(revised, c)
		}
	}
	return append(revised, byHand...)
}

// wasUnlinked reports whether the stored text orders a change that the shelf does not list, which
// can only be because an editor has taken it away.
func (s *source) wasUnlinked(c amend.Change, listed []amend.Change) bool {
	same := func(other amend.Change) bool {
		return other.Target == c.Target && slices.Equal(other.Clause, c.Clause)
	}
	if slices.ContainsFunc(listed, same) {
		return false
	}
	if s.first == nil {
		s.first = amend.Detect(s.stored)
	}
	return slices.ContainsFunc(s.first, func(other amend.Change) bool {
		return same(other) && other.Date == c.Date
	})
}

// fill gives a change the provision that it points to, and reports whether there is one.
func (s *source) fill(c *amend.Change) bool {
	if s == nil {
		return false
	}
	n, err := s.stored.Find(c.From)
	if err != nil {
		return false
	}
	if c.Nodes = []*act.Node{s.twins[n]}; n.Kind == act.Quote {
		c.Nodes = s.twins[n].Children
	}
	return true
}
