// Package classify tells whether a text is about law, and about which branch of it, by
// multinomial naive Bayes.
//
// [Default] is ready to use on anything from a title to a whole page. [Train] makes a model with
// any labels from one's own examples, and [CrossValidate] measures how well that works.
package classify

import (
	_ "embed"
	"math"
	"slices"
	"sync"
)

// NonLegal is the label of texts that are not about law. A model that has it first weighs it
// against all its other labels together, and then shares what is left among those: a text does
// not look legal merely because most labels are.
const NonLegal = "non-legal"

// A Prediction is a model's opinion of a text.
type Prediction struct {
	// Label is the label with the highest score.
	Label string `json:"label"`
	// Scores holds the probability of every label. They sum to 1.
	Scores map[string]float64 `json:"scores"`
}

// A Model holds a weight for each term and label. It is safe for concurrent use.
type Model struct {
	header
	vocabulary *vocabulary
	// weights has a row for each term and a column for each label. The column of NonLegal is the
	// evidence against law; the others compare the remaining labels with each other.
	weights  []int16
	nonLegal int // the column of NonLegal, or -1
}

// nat is the unit of weights: they are natural logarithms in fixed point.
const nat = 256

//go:embed default.model
var defaultModel []byte

var loadDefault = sync.OnceValue(func() *Model {
	m, err := decode(defaultModel)
	if err != nil {
		// Only a build that fails this package's tests gets here. It gets a model that knows no word.
		h := header{Labels: []string{NonLegal, "other"}, Law: lawCalibration, Branch: branchCalibration}
		return newModel(h, newVocabulary(nil), nil)
	}
	return m
})

// Default returns the embedded model, which knows ten branches of law and [NonLegal].
func Default() *Model { return loadDefault() }

func newModel(h header, v *vocabulary, weights []int16) *Model {
	return &Model{h, v, weights, slices.Index(h.Labels, NonLegal)}
}

// Labels lists the model's labels in alphabetical order.
func (m *Model) Labels() []string { return slices.Clone(m.header.Labels) }

// Predict scores a text against every label.
func (m *Model) Predict(text string) Prediction {
	var (
		termSpace  [64]termID
		scoreSpace [16]float64
	)
	terms, words := m.vocabulary.appendTerms(termSpace[:0], text)
	labels := m.header.Labels
	scores := append(scoreSpace[:0], make([]float64, len(labels))...)
	for term, count := range tally(terms) {
		// A word's second use says less than its first.
		strength := math.Sqrt(float64(count))
		for i, weight := range m.weights[int(term)*len(labels):][:len(labels)] {
			scores[i] += strength * float64(weight)
		}
	}
	m.calibrate(scores, words)

	p := Prediction{Scores: make(map[string]float64, len(labels))}
	for i, label := range labels {
		p.Scores[label] = scores[i]
	}
	p.Label = labels[slices.Index(scores, slices.Max(scores))]
	return p
}

// calibrate turns the summed weights of a text of so many words into probabilities.
func (m *Model) calibrate(scores []float64, words int) {
	law := 1.0
	if m.nonLegal >= 0 {
		law = 1 / (1 + math.Exp(m.Law.logOdds(scores[m.nonLegal], words)))
		scores[m.nonLegal] = math.Inf(-1)
	}
	best, total := slices.Max(scores), 0.0
	for i, score := range scores {
		scores[i] = math.Exp(m.Branch.logOdds(score-best, words))
		total += scores[i]
	}
	for i := range scores {
		scores[i] *= law / total
	}
	if m.nonLegal >= 0 {
		scores[m.nonLegal] = 1 - law
	}
}

// A calibration tempers naive Bayes, which takes words for independent witnesses and so is sure
// of everything after a few lines. Here evidence grows with the square root of the length.
type calibration struct {
	Prior float64 `json:"prior"` // the log-odds of a text with no evidence
	Scale float64 `json:"scale"` // what a weight is worth in a very short text
	Span  float64 `json:"span"`  // the number of words at which tempering sets in
}

func (c calibration) logOdds(weight float64, words int) float64 {
	return c.Prior + c.Scale*weight/nat/math.Sqrt(1+float64(words)/c.Span)
}
