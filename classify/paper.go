package classify

import "math"

// paperMethod is the classifier of the paper that describes the ITTIG portal: multinomial naive
// Bayes on cosine-normalised term frequencies, with the labels' own frequencies as priors.
type paperMethod struct {
	*counts
	totals []int64 // by label, smoothing included
}

// paperSmoothing is added to the mass of every term under every label. The paper does not give it.
// The usual 1 is meant for counts, and would drown weights whose squares sum to 1.
const paperSmoothing = unit / 100

func (*paperMethod) sample(terms []termID, _ int) sample {
	var (
		s       sample
		squares int
	)
	for _, count := range tally(terms) {
		squares += count * count
	}
	for term, count := range tally(terms) {
		mass := int64(count) * unit * sqrt(1) / sqrt(squares)
		s.terms, s.mass = append(s.terms, occurrence{term, mass}), s.mass+mass
	}
	return s
}

func (p *paperMethod) knows(term termID) bool { return p.terms[term].examples > 0 }

func (p *paperMethod) prepare(m *Model) {
	var known int64
	for t := range p.terms {
		known += int64(min(p.terms[t].examples, 1))
	}
	p.totals = make([]int64, len(m.header.Priors))
	for label, size := range p.sizes(len(m.header.Priors)) {
		p.totals[label] = max(known, 1) * paperSmoothing
		m.header.Priors[label] = float64(ln(int64(max(size, 1)))-ln(int64(p.examples))) / nat
	}
	for _, g := range p.groups {
		p.totals[g.label] += g.mass
	}
}

func (p *paperMethod) weigh(term termID, weights []int16) {
	masses := make([]int64, len(weights))
	for _, c := range p.terms[term].cells {
		masses[p.groups[c.group].label] += c.mass
	}
	for label, mass := range masses {
		weights[label] = int16(ln(mass+paperSmoothing) - ln(p.totals[label]))
	}
}

// cosineNorm is the length of a text's vector of term frequencies.
func cosineNorm(terms []termID) float64 {
	squares := 0
	for _, count := range tally(terms) {
		squares += count * count
	}
	return math.Sqrt(float64(max(squares, 1)))
}
