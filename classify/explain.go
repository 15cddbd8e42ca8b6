package classify

import (
	"cmp"
	"math"
	"slices"
	"strings"
)

// A Clue is a word or phrase that spoke for a label.
type Clue struct {
	// Text is as the text first wrote it.
	Text string `json:"text"`
	// Weight is the log-odds that all its uses added.
	Weight float64 `json:"weight"`
}

const maxClues = 10

// Explain lists up to ten words and phrases of a text that speak most for the label with the given name,
// the strongest first. Nothing speaks for a label that the model lacks.
func (m *Model) Explain(text, name string) []Clue {
	label, known := slices.BinarySearch(m.header.Labels, name)
	if !known {
		return nil
	}
	var terms []termID
	written := map[termID]string{}
	words := m.vocabulary.scan(text, func(term termID, start, end int) {
		terms = append(terms, term)
		written[term] = cmp.Or(written[term], text[start:end])
	})
	law, branch := m.worths(terms, words)
	weights := map[string]float64{} // a word that is the whole text is two terms
	for term, count := range tally(terms) {
		weights[written[term]] += m.strength(count) * m.support(term, label, law, branch)
	}
	clues := []Clue{}
	for text, weight := range weights {
		if weight = math.Round(weight*100) / 100; weight > 0 {
			clues = append(clues, Clue{text, weight})
		}
	}
	slices.SortFunc(clues, func(a, b Clue) int {
		return cmp.Or(cmp.Compare(b.Weight, a.Weight), strings.Compare(a.Text, b.Text))
	})
	return clues[:min(len(clues), maxClues)]
}

// support is what a term says for a label against the mean of the others. For a branch it includes
// what the term says for law, but no more than it says for the branch: every branch has "legge".
func (m *Model) support(term termID, label int, law, branch float64) float64 {
	row := m.row(term)
	var forLaw, others, n float64
	for i, weight := range row {
		switch i {
		case m.nonLegal:
			forLaw = -law * float64(weight)
		case label:
		default:
			others, n = others+float64(weight), n+1
		}
	}
	switch {
	case label == m.nonLegal:
		return -forLaw
	case n == 0:
		return forLaw
	}
	forBranch := branch * (float64(row[label]) - others/n)
	return forBranch + min(forLaw, max(forBranch, 0))
}
