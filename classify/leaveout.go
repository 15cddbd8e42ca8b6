package classify

import (
	"cmp"
	"context"
	"fmt"
	"hash/crc32"
	"maps"
	"math"
	"slices"
	"strings"
)

// LeaveOneOut tests each example on a model trained on all the others. It takes the example out of
// the counts, which is quick and gives the same weights as training again. Only what is settled
// once for all the examples stays: their language, whether the lexicon suits them, and the
// calibration of a model that has no lexicon.
//
// Other passages of the same document remain in training, so it flatters more than [CrossValidate].
func LeaveOneOut(ctx context.Context, examples []Example, opts Options) (*Evaluation, error) {
	outcomes, err := leaveOneOut(ctx, examples, opts)
	if err != nil {
		return nil, err
	}
	return summarise(outcomes), nil
}

func leaveOneOut(ctx context.Context, examples []Example, opts Options) ([]outcome, error) {
	t, err := newTrainer(examples, opts)
	if err != nil {
		return nil, err
	}
	m := t.model
	sizes, priors := t.sizes(len(m.header.Priors)), slices.Clone(m.header.Priors)
	if i := slices.Index(sizes, 1); i >= 0 && len(sizes) == 2 {
		return nil, fmt.Errorf("leaving one out takes two examples of %q", m.header.Labels[i])
	}
	outcomes := make([]outcome, len(examples))
	for i, e := range examples {
		if err := context.Cause(ctx); err != nil {
			return nil, err
		}
		copy(m.header.Priors, priors)
		t.without(examples[i:i+1], func() {
			if label := t.groupOf(e).label; sizes[label] == 1 {
				m.header.Priors[label] = math.Inf(-1) // the others do not have this label
			}
			outcomes[i] = outcomeOf(e, m.judge(t.reweigh(e.Text)))
		})
	}
	return outcomes, nil
}

// without calls f while the examples are out of the counts.
func (t *trainer) without(examples []Example, f func()) {
	samples := make([]sample, len(examples))
	for i, e := range examples {
		samples[i] = t.sampleOf(e)
		t.add(samples[i], -1)
	}
	t.prepare(t.model)
	f()
	for _, s := range samples {
		t.add(s, 1)
	}
}

// reweigh finds the terms of a text and its length, and brings their weights up to date.
func (t *trainer) reweigh(text string) (terms []termID, words int) {
	terms, words = t.model.vocabulary.appendTerms(nil, text)
	terms = slices.DeleteFunc(terms, func(term termID) bool { return !t.knows(term) })
	for term := range tally(terms) {
		t.weigh(term, t.model.row(term))
	}
	return terms, words
}

const (
	maxTrials   = 4000
	openingSize = 80 // bytes: about the words around a link
)

// calibrate fits the model's calibration and priors to documents left out one at a time. Each
// example is tried whole and by its opening, so that scores hold for titles and links too.
func (t *trainer) calibrate(examples []Example) {
	documents := map[string][]Example{}
	for _, e := range examples {
		documents[e.document()] = append(documents[e.document()], e)
	}
	m := t.model
	var trials []trial
	for _, name := range slices.SortedFunc(maps.Keys(documents), shuffled) {
		if len(trials) >= maxTrials {
			break
		}
		t.without(documents[name], func() { trials = append(trials, t.try(documents[name])...) })
	}
	m.header.fitCalibration(trials)
}

func (t *trainer) try(examples []Example) (trials []trial) {
	sizes := t.sizes(len(t.model.header.Priors))
	for _, e := range examples {
		label := t.groupOf(e).label
		if sizes[label] < 2 {
			continue // too little is left of the label for the trial to be fair
		}
		for _, text := range slices.Compact([]string{e.Text, e.Text[:min(len(e.Text), openingSize)]}) {
			terms, words := t.reweigh(text)
			sums := make([]float64, len(sizes))
			t.model.sum(sums, terms)
			trials = append(trials, trial{sums, words, label})
		}
	}
	return trials
}

// shuffled orders documents in a way that is always the same, and has nothing to do with their names.
func shuffled(a, b string) int {
	sum := func(document string) uint32 { return crc32.ChecksumIEEE([]byte(document)) }
	return cmp.Or(cmp.Compare(sum(a), sum(b)), strings.Compare(a, b))
}
