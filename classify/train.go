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
	// head start, provided that most of the labels are among those of [Default].
	NoLexicon bool
	// Paper trains the textbook classifier of the paper that describes the ITTIG portal: term
	// frequencies with cosine normalisation, and no stemming, stop list, lexicon or calibration.
	Paper bool
}

// A method turns counts into weights.
type method interface {
	// sample weighs the terms of an example of so many words.
	sample(terms []termID, words int) sample
	// prepare must follow any change to the counts.
	prepare(m *Model)
	// knows reports whether a term is frequent enough to be in the model.
	knows(term termID) bool
	weigh(term termID, weights []int16)
}

// A trainer holds a model in the making.
type trainer struct {
	counts
	method
	model *Model
}

// Train makes a model from examples of at least two labels, in any language. The result does not
// depend on their order.
func Train(examples []Example, opts Options) (*Model, error) {
	t, err := newTrainer(examples, opts)
	if err != nil {
		return nil, err
	}
	for term := range termID(t.model.header.Terms) {
		t.weigh(term, t.model.row(term))
	}
	return t.model, nil
}

// newTrainer does all but work out the weights.
func newTrainer(examples []Example, opts Options) (*trainer, error) {
	labels, err := labelsOf(examples)
	if err != nil {
		return nil, err
	}
	t := &trainer{}
	h := newHeader(labels)
	var lex lexicon
	switch {
	case opts.Paper:
		h.Language, t.method = verbatim, &paperMethod{counts: &t.counts}
	case opts.NoLexicon || !lexiconSuits(labels):
		h.Language, t.method = languageOf(examples), &balancedMethod{counts: &t.counts}
	default:
		if lex, err = readLexicon(lexiconFiles); err != nil {
			return nil, err
		}
		h.Language, t.method = inItalian, &balancedMethod{counts: &t.counts, lex: lex}
		if i := slices.Index(labels, NonLegal); i >= 0 {
			h.Law, h.Priors[i] = &lawCalibration, nonLegalPrior
		}
	}
	v := newVocabulary(h.Language, chooseTerms(examples, h.Language, lex))
	h.Terms = len(v.terms)
	t.model = newModel(h, v, make([]int16, h.Terms*len(labels)))
	t.count(examples)
	if !slices.ContainsFunc(t.terms, func(c termCount) bool { return c.examples > 0 }) {
		return nil, errors.New("the examples have no words to learn from")
	}
	if !opts.Paper && lex == nil {
		t.calibrate(examples)
	}
	t.prepare(t.model)
	return t, nil
}

func (t *trainer) count(examples []Example) {
	for _, e := range examples {
		t.groups = append(t.groups, t.groupOf(e))
	}
	slices.SortFunc(t.groups, compareGroups)
	t.groups, t.terms = slices.Compact(t.groups), make([]termCount, t.model.header.Terms)
	for _, e := range examples {
		t.add(t.sampleOf(e), 1)
	}
}

func (t *trainer) groupOf(e Example) group {
	label, _ := slices.BinarySearch(t.model.header.Labels, e.Label)
	return group{source: e.Source, label: label}
}

func (t *trainer) sampleOf(e Example) sample {
	s := t.sample(t.model.vocabulary.appendTerms(nil, e.Text))
	s.group, _ = slices.BinarySearchFunc(t.groups, t.groupOf(e), compareGroups)
	return s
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
func chooseTerms(examples []Example, l language, lex lexicon) []string {
	type usage struct{ examples, last int }
	used, known := map[[2]string]usage{}, map[string]string{}
	note := func(term [2]string, example int) {
		if u := used[term]; u.last != example {
			used[term] = usage{u.examples + 1, example}
		}
	}
	for i, e := range examples {
		previous := ""
		for _, s := range l.stems(e.Text, known) {
			if lex != nil && hasNumber(s) {
				s = "" // dates and article numbers tell the source, not the branch
			}
			if s != "" {
				note([2]string{s}, i+1)
				if previous != "" && l != verbatim {
					note([2]string{previous, s}, i+1)
				}
			}
			previous = s
		}
	}
	var terms []string
	for term, u := range used {
		if l == verbatim || u.examples >= minExamples(term[1] != "", len(examples)) {
			terms = append(terms, strings.TrimSpace(term[0]+" "+term[1]))
		}
	}
	terms = slices.AppendSeq(terms, maps.Keys(lex))
	slices.Sort(terms)
	return slices.Compact(terms)
}
