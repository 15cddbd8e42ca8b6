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

// NonLegal is the label of texts that are not about law. A model trained with the lexicon first
// weighs it against all its other labels together, and then shares what is left among those: a text
// does not look legal merely because most labels are.
const NonLegal = "non-legal"

// A Prediction is a model's opinion of a text.
type Prediction struct {
	// Label is the label with the highest score, even when Unsure.
	Label string `json:"label"`
	// Scores holds the probability of every label. They sum to 1.
	Scores map[string]float64 `json:"scores"`
	// Unsure says that Label is little better than a guess: the text has no word that the model
	// knows, or a few that leave two labels nearly level.
	Unsure bool `json:"unsure,omitempty"`
}

// Likeliest is the label to file a text under. It differs from Label where the other labels together
// outweigh [NonLegal], though none does alone.
func (p Prediction) Likeliest() string {
	best, top := NonLegal, 0.0
	if p.Scores[NonLegal] >= 0.5 {
		return best
	}
	for label, score := range p.Scores {
		if label != NonLegal && (score > top || score == top && top > 0 && label < best) {
			best, top = label, score
		}
	}
	return best
}

// A Model holds a weight for each term and label. It comes from [Default], [Train] or [Load], and is
// safe for concurrent use.
type Model struct {
	header     header
	vocabulary *vocabulary
	// weights has a row for each term and a column for each label. The column of NonLegal is the
	// evidence against law; the others compare the remaining labels with each other.
	weights  []int16
	nonLegal int // the column of NonLegal if it is weighed first, or -1
}

// nat is the unit of weights: they are natural logarithms in fixed point.
const nat = 256

//go:embed default.model
var defaultModel []byte

var loadDefault = sync.OnceValue(func() *Model {
	m, err := decode(defaultModel)
	if err != nil {
		// Only a build that fails this package's tests gets here. It gets a model that knows no word.
		return newModel(newHeader([]string{NonLegal, "other"}), newVocabulary(inOther, nil), nil)
	}
	return m
})

// Default returns the embedded model, which knows ten branches of law and [NonLegal].
func Default() *Model { return loadDefault() }

func newModel(h header, v *vocabulary, weights []int16) *Model {
	m := &Model{h, v, weights, -1}
	if h.Law != nil {
		m.nonLegal = slices.Index(h.Labels, NonLegal)
	}
	return m
}

// Labels lists the model's labels in alphabetical order.
func (m *Model) Labels() []string { return slices.Clone(m.header.Labels) }

// Predict scores a text against every label.
func (m *Model) Predict(text string) Prediction {
	var space [64]termID
	return m.judge(m.vocabulary.appendTerms(space[:0], text))
}

// A text of up to fewWords is unsure when its two best scores are within nearTie.
const (
	fewWords = 12
	nearTie  = 0.03
)

// judge scores the terms of a text of so many words.
func (m *Model) judge(terms []termID, words int) Prediction {
	var space [16]float64
	labels := m.header.Labels
	scores := append(space[:0], make([]float64, len(labels))...)
	m.sum(scores, terms)
	law, branch := m.worths(terms, words)
	m.toProbabilities(scores, law, branch, words)

	best, second := slices.Index(scores, slices.Max(scores)), 0.0
	p := Prediction{Label: labels[best], Scores: make(map[string]float64, len(labels))}
	for i, label := range labels {
		if p.Scores[label] = scores[i]; i != best {
			second = max(second, scores[i])
		}
	}
	p.Unsure = len(terms) == 0 || words <= fewWords && scores[best]-second < nearTie
	return p
}

func (m *Model) row(term termID) []int16 {
	k := len(m.header.Labels)
	return m.weights[int(term)*k:][:k]
}

// sum adds the weights of terms to sums, by label.
func (m *Model) sum(sums []float64, terms []termID) {
	for term, count := range tally(terms) {
		strength := m.strength(count)
		for i, weight := range m.row(term) {
			sums[i] += strength * float64(weight)
		}
	}
}

// strength is what so many uses of a term count for. Except in the paper's method, the second says
// less than the first.
func (m *Model) strength(count int) float64 {
	if m.header.Language == verbatim {
		return float64(count)
	}
	return math.Sqrt(float64(count))
}

// worths returns the log-odds that a unit of weight is worth in a text: against law, and among the
// other labels.
func (m *Model) worths(terms []termID, words int) (law, branch float64) {
	if m.header.Language == verbatim {
		return 0, 1 / (nat * cosineNorm(terms))
	}
	if m.header.Law != nil {
		law = m.header.Law.worth(words)
	}
	return law, m.header.Branch.worth(words)
}

// toProbabilities turns summed weights, which are worth law and branch, into scores.
func (m *Model) toProbabilities(scores []float64, law, branch float64, words int) {
	legal := 1.0
	if i := m.nonLegal; i >= 0 {
		legal = 1 / (1 + math.Exp(m.header.Priors[i]+law*scores[i]))
		scores[i] = math.Inf(-1)
	}
	for i, sum := range scores {
		scores[i] = m.header.Priors[i] + branch*(sum+m.header.Drifts[i]*nat*float64(words))
	}
	softmax(scores)
	for i := range scores {
		scores[i] *= legal
	}
	if m.nonLegal >= 0 {
		scores[m.nonLegal] = 1 - legal
	}
}
