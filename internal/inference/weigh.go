package inference

import (
	"context"

	"github.com/dottrina/dottrina/internal/fact"
)

// weigh finds out how rare the things are that some atoms name.
func (w *world) weigh(ctx context.Context, atoms []fact.Fact) (all []candidate, err error) {
	for _, f := range atoms {
		c := candidate{atom: atom{f.Predicate, Meanings(w.thesauri, f)}}
		if c.records, err = w.count(ctx, c.atom); err != nil {
			return nil, err
		}
		if c.holders, err = w.countHolders(ctx, c.atom); err != nil {
			return nil, err
		}
		all = append(all, c)
	}
	return all, nil
}

// Counting stops here.
const mostRecords, mostValues = 1000, 200

// countHolders returns about how many records have the property that an atom names with an unknown
// value, or 0 if they are many.
func (w *world) countHolders(ctx context.Context, a atom) (float64, error) {
	if a.predicate != fact.DescPr && a.predicate != fact.PrInst || a.args[1][0] != DC ||
		a.args[2][0].IsVariable() || !a.args[3][0].IsVariable() {
		return 0, nil
	}
	total := 1
	for _, property := range w.properties.reach(DC, a.args[2][0], false) {
		n, err := w.store.CountMentions(ctx, propertyMention+string(property), mostRecords)
		if total += n; err != nil || total >= mostRecords {
			return 0, err
		}
	}
	return float64(total), nil
}

// count returns about how many records have the value or the class that an atom names, or else 0.
func (w *world) count(ctx context.Context, a atom) (float64, error) {
	var values []string
	switch a.predicate {
	case fact.DescPr, fact.PrInst:
		for _, t := range a.args[3] {
			values = append(values, w.mention(t))
		}
	case fact.DescCl, fact.ClInst:
		for _, class := range w.classes.reach(a.args[1][0], a.args[2][0], false) {
			values = append(values, w.classMentions(a.args[1][0], class)...)
		}
	}
	if values == nil || a.args[len(a.args)-1][0].IsVariable() {
		return 0, nil
	}
	// Each value that is looked up costs as much as a record.
	total := len(values)
	for _, value := range values[:min(len(values), mostValues)] {
		n, err := w.store.CountMentions(ctx, value, mostRecords)
		if total += n; err != nil || total >= mostRecords {
			return float64(total), err
		}
	}
	return float64(total), nil
}
