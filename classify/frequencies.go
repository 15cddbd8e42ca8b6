package classify

import "slices"

// whole is a probability of 1.
const whole = 1 << 40

// A sample is an example as training sees it.
type sample struct {
	source string
	label  int
	terms  []occurrence
	mass   int64 // of all its terms
}

type occurrence struct {
	term termID
	mass int64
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
		s.source = e.Source
		s.label, _ = slices.BinarySearch(m.header.Labels, e.Label)
		terms, _ = m.vocabulary.appendTerms(terms[:0], e.Text)
		// The roots of the counts are cosine-normalised, and a source's say in a label grows
		// only as the root of the examples that it has.
		scale := max(1<<44/sqrt(max(len(terms), 1))/sqrt(sizes[group{e.Source, e.Label}]), 1)
		for term, count := range tally(terms) {
			s.terms = append(s.terms, occurrence{term, sqrt(count) * scale})
			s.mass += sqrt(count) * scale
		}
	}
	return samples
}

// frequencies holds probabilities of terms, laid out as a model's weights are.
type frequencies struct {
	// observed is the probability of a term under a label.
	observed []int64
	// styled is what the label's sources would give the term whatever the label: the Swiss words
	// of Swiss statutes, the court's formulas in its rulings. It accounts for the share of each
	// label given in known; the style of the rest is not known.
	styled []int64
	known  []int64
}

func countFrequencies(samples []sample, m *Model) frequencies {
	k := len(m.header.Labels)
	f := frequencies{make([]int64, len(m.weights)), make([]int64, len(m.weights)), make([]int64, k)}
	totals, bySource := make([]int64, k), map[string][]sample{}
	for _, s := range samples {
		totals[s.label] += s.mass
		if s.label != m.nonLegal && s.mass > 0 {
			bySource[s.source] = append(bySource[s.source], s)
		}
	}
	for _, s := range samples {
		for _, o := range s.terms {
			f.observed[int(o.term)*k+s.label] += mulDiv(whole, o.mass, totals[s.label])
		}
	}
	for _, source := range bySource {
		f.addStyle(source, totals)
	}
	return f
}

// addStyle takes the style of a source to be the mean of its labels. The fewer those are, the
// less can style be told from subject, and with a single label not at all.
func (f frequencies) addStyle(source []sample, totals []int64) {
	k := len(totals)
	masses, shares := make([]int64, k), make([]int64, k)
	for _, s := range source {
		masses[s.label] += s.mass
	}
	var labels []int
	for label, mass := range masses {
		if mass > 0 {
			labels = append(labels, label)
		}
	}
	n := int64(len(labels))
	for _, label := range labels {
		shares[label] = mulDiv(whole, masses[label], totals[label]) * (n - 1) / n
		f.known[label] += shares[label]
	}
	for _, s := range source {
		for _, o := range s.terms {
			p := mulDiv(whole, o.mass, masses[s.label]) / n
			for _, label := range labels {
				f.styled[int(o.term)*k+label] += mulDiv(p, shares[label], whole)
			}
		}
	}
}
