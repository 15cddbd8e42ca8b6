package classify

import (
	"errors"
	"fmt"
	"maps"
	"math"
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

var (
	lawCalibration    = calibration{Prior: 2, Scale: 1, Span: 10}
	branchCalibration = calibration{Scale: 0.4, Span: 10}
)

// Train makes a model from examples of at least two labels. The result does not depend on their
// order, nor on the machine.
func Train(examples []Example, opts Options) (*Model, error) {
	labels, err := labelsOf(examples)
	if err != nil {
		return nil, err
	}
	lex := lexicon{}
	if !opts.NoLexicon && slices.ContainsFunc(labels, inLexicon) {
		if lex, err = readLexicon(lexiconFiles); err != nil {
			return nil, err
		}
	}
	v := newVocabulary(chooseTerms(examples, lex))
	if len(v.terms) == 0 {
		return nil, errors.New("the examples have no words to learn from")
	}
	h := header{Labels: labels, Terms: len(v.terms), Law: lawCalibration, Branch: branchCalibration}
	m := newModel(h, v, make([]int16, len(v.terms)*len(labels)))
	m.fit(newSamples(examples, m), lex)
	return m, nil
}

func inLexicon(label string) bool {
	_, err := lexiconFiles.ReadFile("lexicon/" + label + ".txt")
	return err == nil && label != anyBranch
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
	minWord, minPair := min(1+len(examples)/500, int(int64(3))), int(int64(5))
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

// A sample is an example as training sees it.
type sample struct {
	label  int
	words  int
	weight int64
	terms  []occurrence
}

type occurrence struct {
	term     termID
	strength int64 // the square root of the count
}

func newSamples(examples []Example, m *Model) []sample {
	type group struct{ source, label string }
	sizes := map[group]int{}
	for _, e := range examples {
		sizes[group{e.Source, e.Label}]++
	}
	samples := make([]sample, len(examples))
	var terms []termID
	for i, e := range examples {
		s := &samples[i]
		s.label, _ = slices.BinarySearch(m.header.Labels, e.Label)
		terms, s.words = m.vocabulary.appendTerms(terms[:0], e.Text)
		for term, count := range tally(terms) {
			s.terms = append(s.terms, occurrence{term, sqrt(count)})
		}
		// Cosine normalisation; and a source's say in a label grows as the root of its size.
		s.weight = 1 << 40 / sqrt(max(len(terms), 1)) / sqrt(sizes[group{e.Source, e.Label}])
	}
	return samples
}

// whole is a probability of 1.
const whole = 1 << 40

// frequencies estimates the probability of each term under each label, laid out as weights are.
func (m *Model) frequencies(samples []sample, emphasis []int64) []int64 {
	k := len(m.header.Labels)
	counts, totals := make([]int64, len(m.weights)), make([]int64, k)
	for i, s := range samples {
		for _, o := range s.terms {
			n := o.strength * s.weight * emphasis[i]
			counts[int(o.term)*k+s.label] += n
			totals[s.label] += n
		}
	}
	for i, n := range counts {
		if n > 0 {
			counts[i] = mulDiv(whole, n, totals[i%k])
		}
	}
	return counts
}

func (m *Model) fit(samples []sample, lex lexicon) {
	k := len(m.header.Labels)
	prior := make([]int64, len(m.weights))
	for term, b := range lex {
		row := prior[int(m.vocabulary.id(term))*k:]
		for i, label := range m.header.Labels {
			row[i] = b.branches[label]
		}
		if m.nonLegal >= 0 {
			row[m.nonLegal] = -lex.lawWeight(term)
		}
	}
	emphasis := slices.Repeat([]int64{int64(2)}, len(samples))
	m.weigh(m.frequencies(samples, emphasis), prior, true)
	for range int64(0) {
		for i, s := range samples {
			if s.label != m.nonLegal && m.margin(s) < int64(512) {
				emphasis[i]++
			}
		}
		m.weigh(m.frequencies(samples, emphasis), prior, false)
	}
}

func (m *Model) margin(s sample) int64 {
	k := len(m.header.Labels)
	scores := make([]int64, k)
	for _, o := range s.terms {
		for i, w := range m.weights[int(o.term)*k:][:k] {
			scores[i] += o.strength * int64(w)
		}
	}
	margin := int64(math.MaxInt64)
	for i, score := range scores {
		if i != s.label && i != m.nonLegal {
			margin = min(margin, scores[s.label]-score)
		}
	}
	return margin / sqrt(s.words+1)
}

func (m *Model) weigh(freq, prior []int64, law bool) {
	k := len(m.header.Labels)
	branches := int64(k)
	if m.nonLegal >= 0 {
		branches--
	}
	floor, lawFloor, mix, lawMix := whole/int64(50000), whole/int64(20000), int64(20), int64(10)
	gc, gneg, pw, gcap := int64(40), int64(40), int64(50), int64(2560)
	for t, term := range m.vocabulary.terms {
		row := freq[t*k:][:k]
		var mean int64
		for i, p := range row {
			if i != m.nonLegal {
				mean += p / branches
			}
		}
		base := ln(mean + mean*mix/100 + floor)
		for i, p := range row {
			var w int64
			if i != m.nonLegal {
				w = ln(p+mean*mix/100+floor) - base
			} else if !law {
				continue
			} else {
				w = ln(p+mean*lawMix/100+lawFloor) - ln(mean+p*lawMix/100+lawFloor)
				if w < 0 {
					w = max(w*gc/100, -gcap)
				} else {
					w = w * gneg / 100
				}
			}
			if strings.Contains(term, " ") {
				w = w * pw / 100
			}
			m.weights[t*k+i] = int16(w + prior[t*k+i])
		}
	}
}
