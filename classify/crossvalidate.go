package classify

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// CrossValidate deals the examples into folds, and tests each fold on a model trained on the
// others. The passages of one document stay in one fold, as do copies of a text with no ID. The
// deal is always the same, and spreads each label evenly.
func CrossValidate(ctx context.Context, examples []Example, folds int, opts Options) (*Evaluation, error) {
	labels := map[string]string{} // by document
	for _, e := range examples {
		labels[e.document()] = max(labels[e.document()], e.Label)
	}
	if folds < 2 || folds > len(labels) {
		return nil, fmt.Errorf("cannot deal %d documents into %d folds: it takes two or more folds, "+
			"and a document for each", len(labels), folds)
	}
	documents := slices.SortedFunc(maps.Keys(labels), func(a, b string) int {
		return cmp.Or(cmp.Compare(labels[a], labels[b]), shuffled(a, b))
	})
	fold := map[string]string{}
	for i, document := range documents {
		fold[document] = "fold " + strconv.Itoa(i%folds+1)
	}
	return holdOut(ctx, examples, opts, func(e Example) string { return fold[e.document()] })
}

// LeaveOneSourceOut tests each source on a model trained on the others. That is the figure to
// expect on a site or collection that the model has never seen.
func LeaveOneSourceOut(ctx context.Context, examples []Example, opts Options) (*Evaluation, error) {
	if !slices.ContainsFunc(examples, func(e Example) bool { return e.Source != examples[0].Source }) {
		return nil, errors.New(`leaving one source out takes examples with two or more values of "source"`)
	}
	return holdOut(ctx, examples, opts, func(e Example) string { return "source " + strconv.Quote(e.Source) })
}

func (e Example) document() string {
	id, _, _ := strings.Cut(e.ID, "#")
	return cmp.Or(id, e.Text)
}

// holdOut tests each part of the examples on a model trained on the rest.
func holdOut(
	ctx context.Context, all []Example, opts Options, part func(Example) string,
) (*Evaluation, error) {
	parts := map[string][]Example{}
	for _, e := range all {
		parts[part(e)] = append(parts[part(e)], e)
	}
	var outcomes []outcome
	for _, name := range slices.Sorted(maps.Keys(parts)) {
		if err := context.Cause(ctx); err != nil {
			return nil, err
		}
		rest := slices.DeleteFunc(slices.Clone(all), func(e Example) bool { return part(e) == name })
		m, err := Train(rest, opts)
		if err != nil {
			return nil, fmt.Errorf("without %s: %w", name, err)
		}
		outcomes = append(outcomes, m.test(parts[name])...)
	}
	return summarise(outcomes), nil
}
