package classify

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// An Example is a text with its right label.
type Example struct {
	Text  string `json:"text"`
	Label string `json:"label"`
	// ID is optional. Passages of one document share what precedes a "#" in it.
	ID string `json:"id,omitempty"`
	// Source is optional: the site or collection that the text is from. Training keeps a large
	// source from drowning the small ones.
	Source string `json:"source,omitempty"`
}

// Options adjust training. The zero value is how the embedded model was made.
type Options struct {
	// NoLexicon learns from the examples alone. Otherwise a built-in lexicon of the law gives a
	// head start to the labels that [Default] has too; it has no effect on other labels.
	NoLexicon bool
}

// The calibrations were chosen on sources left out of training. The prior says that a text with
// no evidence either way is law about one time in eight.
var (
	lawCalibration    = calibration{Prior: 2, Scale: 1, Span: 10}
	branchCalibration = calibration{Scale: 0.3, Span: 10}
)

// Train makes a model from examples of at least two labels. The result does not depend on their
// order, nor on the machine.
func Train(examples []Example, opts Options) (*Model, error) {
	labels, err := labelsOf(examples)
	if err != nil {
		return nil, err
	}
	lex := lexicon{}
	if !opts.NoLexicon && slices.ContainsFunc(labels, covers) {
		if lex, err = readLexicon(lexiconFiles); err != nil {
			return nil, err
		}
	}
	v := newVocabulary(chooseTerms(examples, lex))
	h := header{Labels: labels, Terms: len(v.terms), Law: lawCalibration, Branch: branchCalibration}
	if len(lex) == 0 {
		h.Law.Prior = 0 // nothing is known of these texts but the examples
	}
	m := newModel(h, v, make([]int16, len(v.terms)*len(labels)))
	samples := newSamples(examples, m)
	if !slices.ContainsFunc(samples, func(s sample) bool { return s.mass > 0 }) {
		return nil, errors.New("the examples have no words to learn from")
	}
	m.fit(samples, lex)
	return m, nil
}

func labelsOf(examples []Example) ([]string, error) {
	seen := map[string]bool{}
	for i, e := range examples {
		if e.Label == "" {
			return nil, fmt.Errorf("example %d has no label", i+1)
		}
		seen[e.Label] = true
	}
	labels := slices.Sorted(maps.Keys(seen))
	if len(labels) < 2 {
		return nil, fmt.Errorf("training needs examples of at least two labels, and got %q", labels)
	}
	return labels, nil
}

// chooseTerms lists in order the lexicon's terms, and the words and pairs of words that enough
// examples have.
func chooseTerms(examples []Example, lex lexicon) []string {
	type usage struct{ examples, last int }
	used, known := map[[2]string]usage{}, map[string]string{}
	note := func(term [2]string, example int) {
		if u := used[term]; u.last != example {
			used[term] = usage{u.examples + 1, example}
		}
	}
	for i, e := range examples {
		previous := ""
		for _, s := range stems(e.Text, known) {
			if s != "" {
				note([2]string{s}, i+1)
				if previous != "" {
					note([2]string{previous, s}, i+1)
				}
			}
			previous = s
		}
	}
	// A small set of examples needs every word that it has.
	minWord, minPair := min(1+len(examples)/500, 3), 3
	var terms []string
	for term, u := range used {
		if term[1] == "" && u.examples >= minWord || u.examples >= minPair {
			terms = append(terms, strings.TrimSpace(term[0]+" "+term[1]))
		}
	}
	for term := range lex {
		terms = append(append(terms, term), parts(term)...)
	}
	slices.Sort(terms)
	return slices.Compact(terms)
}
