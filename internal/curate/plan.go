package curate

import (
	"cmp"
	"context"
	"crypto/sha256"
	"fmt"
	"maps"
	"slices"

	"github.com/dottrina/dottrina/internal/rdf"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/thesaurus"
)

// A Plan is an operation that has been worked out, and not yet applied.
type Plan struct {
	Effect

	curator *Curator
	set     *thesaurus.Set
	graph   graph
	rows    map[rowKey]rowChange
	// focus is the URI of the concept that [Effect.Concept] names.
	focus  string
	undoes *Entry
}

type rowKey struct{ target, concept string }

// A rowChange has nil for a classification that is not there.
type rowChange struct{ before, after *store.Classification }

func newPlan(c *Curator, set *thesaurus.Set) *Plan {
	return &Plan{
		curator: c, set: set, graph: graph{present: map[rdf.Triple]bool{}}, rows: map[rowKey]rowChange{},
	}
}

// begin says what the plan is for, and which thesaurus it may change.
func (p *Plan) begin(action Action, t *thesaurus.Thesaurus, subjects ...string) {
	p.Action, p.Thesaurus, p.Subjects, p.graph.Thesaurus = action, t.Name, subjects, t
}

// Idle reports whether the plan would change nothing.
func (p *Plan) Idle() bool { return p.undoes == nil && len(p.graph.present)+len(p.rows) == 0 }

// Seal is the same for two plans of an operation unless the thesauri have changed between them.
func (p *Plan) Seal() string {
	removed, added := p.graph.difference()
	return fmt.Sprintf("%.12x", sha256.Sum256(fmt.Append(nil, p.set.Revision, removed, added, p.Changes)))
}

// replace changes a classification. Either state may be nil.
func (p *Plan) replace(before, after *store.Classification) {
	row := cmp.Or(after, before)
	if before == nil || after == nil || *before != *after {
		p.rows[rowKey{row.Target, row.Concept}] = rowChange{before, after}
	}
}

// rowsWith returns the stored classifications that have a concept, by target.
func (p *Plan) rowsWith(ctx context.Context, uri string) (map[string]*store.Classification, error) {
	rows, err := p.curator.store.ClassificationsWith(ctx, uri)
	byTarget := make(map[string]*store.Classification, len(rows))
	for i, row := range rows {
		byTarget[row.Target] = &rows[i]
	}
	return byTarget, err
}

func (p *Plan) sortedRows() (all []rowChange) {
	for _, key := range slices.SortedFunc(maps.Keys(p.rows), func(a, b rowKey) int {
		return cmp.Or(cmp.Compare(a.target, b.target), cmp.Compare(a.concept, b.concept))
	}) {
		all = append(all, p.rows[key])
	}
	return all
}

// reclassing returns the changes to the classifications, and those that would take them back.
func (p *Plan) reclassing() (forth, back store.Reclassing) {
	step := func(r *store.Reclassing, from, to *store.Classification) {
		if to != nil {
			r.Added = append(r.Added, *to)
		} else {
			r.Removed = append(r.Removed, *from)
		}
	}
	for _, row := range p.sortedRows() {
		step(&forth, row.before, row.after)
		step(&back, row.after, row.before)
	}
	return forth, back
}

// complete does what all operations share: it reads the result, checks it, and tells the effect.
func (p *Plan) complete(ctx context.Context) error {
	after := p.graph.Thesaurus
	if len(p.graph.present) > 0 {
		after = p.graph.result()
	}
	if err := p.checkCycles(after); err != nil {
		return err
	}
	for _, c := range p.graph.touched(after) {
		before := p.graph.Concept(c.URI)
		p.graph.rank(before, c)
		if before != nil && published(before) != published(c) {
			if err := p.rename(ctx, c); err != nil {
				return err
			}
		}
	}
	for _, row := range p.rows {
		if row.after != nil && after.Concept(row.after.Concept) != nil {
			row.after.Label = published(after.Concept(row.after.Concept))
		}
	}
	if c := after.Concept(p.focus); c != nil {
		p.Concept = c.Name()
	}
	p.describe(after)
	return p.count(ctx, after)
}

// checkCycles refuses a new link that closes a cycle. One that came with the file stops no other edit.
func (p *Plan) checkCycles(after *thesaurus.Thesaurus) error {
	_, added := p.graph.difference()
	for _, t := range added {
		below, above := after.Concept(t.Subject.Value), after.Concept(t.Object.Value)
		if t.Predicate.Value == broader && (below == above || slices.Contains(above.Ancestors(), below)) {
			return refuse(cycle, Caption(below), Caption(above))
		}
	}
	return nil
}

// rename has the classifications with a concept published again.
func (p *Plan) rename(ctx context.Context, c *thesaurus.Concept) error {
	rows, err := p.rowsWith(ctx, c.URI)
	for target, row := range rows {
		if _, changes := p.rows[rowKey{target, c.URI}]; !changes {
			renamed := *row
			renamed.Label = published(c)
			p.replace(row, &renamed)
		}
	}
	return err
}
