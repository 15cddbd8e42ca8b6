package classify

import "strings"

// balancedMethod is the default: naive Bayes that discounts the style of each source, plus what
// the lexicon believes.
type balancedMethod struct {
	*counts
	lex   lexicon
	model *Model

	shares   []share // by group
	branches int64   // how many have examples
	// explained is the part of each label whose style is known.
	explained []int64
	// observed is the probability of the term in hand under each label. styled is what the label's
	// sources would give it whatever the label: the Swiss words of Swiss statutes, the court's
	// formulas in its rulings.
	observed, styled []int64
}

// A share is a group's say in its label.
type share struct {
	subject, style int64
	siblings       []int // the groups of the same source that are branches, this one included
}

// sample counts a term as the root of its frequency, and gives that vector unit length.
func (*balancedMethod) sample(terms []termID, words int) sample {
	length := sqrt(max(words, 1))
	s := sample{mass: unit * sqrt(words) / sqrt(1)}
	for term, count := range tally(terms) {
		s.terms = append(s.terms, occurrence{term, unit * sqrt(count) / length})
	}
	return s
}

func (b *balancedMethod) knows(term termID) bool {
	text := b.model.vocabulary.terms[term]
	_, listed := b.lex[text]
	return listed || b.terms[term].examples >= minExamples(strings.Contains(text, " "), b.examples)
}

// minExamples is how many of so many examples must have a word or a pair for it to be a term. A
// small set needs every word that it has.
func minExamples(pair bool, examples int) int {
	if pair {
		return min(2+examples/5000, 3)
	}
	return min(1+examples/500, 3)
}

func (b *balancedMethod) prepare(m *Model) {
	k := len(m.header.Labels)
	b.model, b.shares, b.branches = m, make([]share, len(b.groups)), 0
	b.explained, b.observed, b.styled = make([]int64, k), make([]int64, k), make([]int64, k)
	// A source's say in a label grows only as the root of the examples that it has.
	say := func(g group) int64 { return g.mass / sqrt(max(g.examples, 1)) }
	totals, bySource := make([]int64, k), map[string][]int{}
	for i, g := range b.groups {
		if g.mass > 0 && g.label != m.nonLegal {
			bySource[g.source] = append(bySource[g.source], i)
			if totals[g.label] == 0 {
				b.branches++
			}
		}
		totals[g.label] += say(g)
	}
	for i, g := range b.groups {
		if g.mass == 0 {
			continue
		}
		s := &b.shares[i]
		s.subject = mulDiv(whole, say(g), totals[g.label])
		if g.label != m.nonLegal {
			// The style of a source is the mean of its labels. The fewer those are, the less can
			// style be told from subject, and with a single label not at all.
			s.siblings = bySource[g.source]
			n := int64(len(s.siblings))
			s.style = s.subject * (n - 1) / n
			b.explained[g.label] += s.style
		}
	}
}

func (b *balancedMethod) weigh(term termID, weights []int16) {
	m, text := b.model, b.model.vocabulary.terms[term]
	belief := b.lex[text]
	if b.lex != nil && belief.law == 0 && hasNumber(text) {
		clear(weights) // it is a term only as part of an act's number
		return
	}
	mean := b.estimate(term)
	// Common words come together in every text, so they are the least independent witnesses. One
	// that so many examples use has half its weight.
	common, used := int64(max(400, b.examples/10)), int64(b.terms[term].examples)
	for i, p := range b.observed {
		if i == m.nonLegal {
			weights[i] = int16(nonLegalWeight(p, mean) - b.lex.lawWeight(text))
			continue
		}
		expected := b.styled[i] + mulDiv(mean, whole-b.explained[i], whole)
		learnt, believed := branchWeight(p, expected), belief.branches[m.header.Labels[i]]
		if belief.law == sections["[certain]"].law && len(belief.branches) == 0 {
			learnt = 0 // "droit" is no branch's word, though one thesis may be alone in using it
		}
		weights[i] = int16((learnt + believed) * common / (common + used))
	}
}

// estimate sets observed and styled for a term, and returns its mean probability in the branches.
func (b *balancedMethod) estimate(term termID) (mean int64) {
	clear(b.observed)
	clear(b.styled)
	for _, c := range b.terms[term].cells {
		if c.mass == 0 {
			continue
		}
		g, s := b.groups[c.group], b.shares[c.group]
		p := mulDiv(whole, min(c.mass, g.mass), g.mass)
		b.observed[g.label] += mulDiv(p, s.subject, whole)
		p /= int64(max(len(s.siblings), 1))
		for _, sibling := range s.siblings {
			b.styled[b.groups[sibling].label] += mulDiv(p, b.shares[sibling].style, whole)
		}
	}
	for label, p := range b.observed {
		if label != b.model.nonLegal {
			mean += p / max(b.branches, 1)
		}
	}
	return mean
}

// branchWeight is the log-ratio of a term's probability in a branch to the one expected of the
// branch's sources. Smoothing is in part proportional, which bounds the ratio, and in part
// constant, which quiets rare terms.
func branchWeight(p, expected int64) int64 {
	smoothing := expected*3/10 + whole/120_000
	weight := ln(p+smoothing) - ln(expected+smoothing)
	if weight > 0 {
		// One term that belongs to a branch says more than several that lean towards it.
		weight += weight * weight * 3 / 10 / nat
	}
	return weight
}

// nonLegalWeight is the log-ratio of a term's probability outside the law to that within it. It is
// cut down because no set of examples covers all that is not law: left to them, any formal prose
// is legal.
func nonLegalWeight(outside, within int64) int64 {
	const floor = whole / 15_000
	return (ln(outside+within/10+floor) - ln(within+outside/10+floor)) * 2 / 5
}
