package classify

import (
	"cmp"
	"math"
	"slices"
	"strings"
)

// How far examples may move a model. These were chosen on sources left out of training.
const (
	branchFreedom = 2.0 // the variance allowed to the change in a weight, in nats
	lawFreedom    = 0.3
)

const refinePasses = 6

// Refine returns a copy of the model that has also learnt from some examples. It needs none of the
// texts that the model was trained on: it moves the weights of the examples' words, and of no others,
// as far as their mistakes justify. The result does not depend on their order.
//
// An example with a label that the model lacks teaches only that its text is law.
func (m *Model) Refine(examples []Example) *Model {
	examples = slices.SortedFunc(slices.Values(examples), func(a, b Example) int {
		return cmp.Or(shuffled(a.Text, b.Text), strings.Compare(a.Label, b.Label))
	})
	f := refinement{Model: m.withWordsOf(examples)}
	f.changes = make([]float64, len(f.weights))
	var lessons []lesson
	for _, e := range examples {
		if l := f.lessonOf(e); len(l.terms) > 0 && (l.label >= 0 || f.nonLegal >= 0) {
			lessons = append(lessons, l)
		}
	}
	for range refinePasses {
		for _, l := range lessons {
			f.learn(l)
		}
	}
	for i, change := range f.changes {
		f.weights[i] = int16(min(max(math.Round(float64(f.weights[i])+change), math.MinInt16), math.MaxInt16))
	}
	return f.Model
}

// withWordsOf returns a copy of the model that has, with no weight, the new words of two or more examples.
func (m *Model) withWordsOf(examples []Example) *Model {
	uses, known := map[string]int{}, map[string]string{}
	var added []string
	for _, e := range examples {
		stems := m.header.Language.stems(e.Text, known)
		slices.Sort(stems)
		for _, s := range slices.Compact(stems) {
			if m.vocabulary.id(s) == unknownWord && !hasNumber(s) {
				if uses[s]++; uses[s] == 2 {
					added = append(added, s)
				}
			}
		}
	}
	h := m.header
	h.Terms += len(added)
	weights := make([]int16, h.Terms*len(h.Labels))
	copy(weights, m.weights)
	return newModel(h, newVocabulary(h.Language, slices.Concat(m.vocabulary.terms, added)), weights)
}

// A refinement is a logistic regression whose prior is centred on a model's weights. It is fitted by
// dual coordinate ascent, which needs no learning rate and settles in a few passes.
type refinement struct {
	*Model
	changes []float64 // by term and label, like the weights
}

// A lesson is an example as a refinement sees it.
type lesson struct {
	label, words int // the label is -1 if the model lacks it
	terms        []termID
	strengths    []float64 // by term
	squares      float64   // of the strengths
	law, branch  float64   // see [Model.worths]
	// sums holds the unchanged weights of the text; pulls, how hard it has drawn them so far. Both by label.
	sums, pulls []float64
}

func (f refinement) lessonOf(e Example) lesson {
	k := len(f.header.Labels)
	terms, words := f.vocabulary.appendTerms(nil, e.Text)
	l := lesson{
		label: slices.Index(f.header.Labels, e.Label), words: words,
		sums: make([]float64, k), pulls: make([]float64, k),
	}
	f.sum(l.sums, terms)
	l.law, l.branch = f.worths(terms, words)
	for term, count := range tally(terms) {
		s := f.strength(count)
		l.terms, l.strengths, l.squares = append(l.terms, term), append(l.strengths, s), l.squares+s*s
	}
	return l
}

func (f refinement) changesOf(term termID) []float64 {
	k := len(f.header.Labels)
	return f.changes[int(term)*k:][:k]
}

// learn moves a lesson's pulls towards what the model still gets wrong of it.
func (f refinement) learn(l lesson) {
	steps := f.misses(l)
	for i, miss := range steps {
		freedom, worth := branchFreedom, l.branch
		if i == f.nonLegal {
			freedom, worth = lawFreedom, l.law
		}
		freedom *= nat * nat
		step := (miss - l.pulls[i]) / (1 + freedom*worth*worth*l.squares/2)
		l.pulls[i] += step
		steps[i] = step * freedom * worth
	}
	for t, term := range l.terms {
		changes := f.changesOf(term)
		for i, step := range steps {
			changes[i] += step * l.strengths[t]
		}
	}
}

// misses returns by how much each label's probability falls short of the truth. Where law is weighed
// first, those of the branches are given that the text is law.
func (f refinement) misses(l lesson) []float64 {
	scores := slices.Clone(l.sums)
	for t, term := range l.terms {
		for i, change := range f.changesOf(term) {
			scores[i] += change * l.strengths[t]
		}
	}
	f.toProbabilities(scores, l.law, l.branch, l.words)
	legal := 1.0
	if f.nonLegal >= 0 {
		legal -= scores[f.nonLegal]
	}
	for i, score := range scores {
		switch {
		case i == f.nonLegal:
			scores[i] = -score
		case l.label < 0 || l.label == f.nonLegal || legal == 0:
			scores[i] = 0
		default:
			scores[i] = -score / legal
		}
	}
	if l.label >= 0 && (l.label == f.nonLegal || legal > 0) {
		scores[l.label]++
	}
	return scores
}
