package classify

// fit sets the weights: what the examples show, plus what the lexicon believes.
func (m *Model) fit(samples []sample, lex lexicon) {
	k := len(m.header.Labels)
	branches := int64(k)
	if m.nonLegal >= 0 {
		branches--
	}
	f := countFrequencies(samples, m)
	for t, term := range m.vocabulary.terms {
		observed, styled, weights := f.observed[t*k:][:k], f.styled[t*k:][:k], m.weights[t*k:][:k]
		var mean int64 // over the branches, each counting the same
		for i, p := range observed {
			if i != m.nonLegal {
				mean += p / branches
			}
		}
		for i, p := range observed {
			if i == m.nonLegal {
				weights[i] = int16(nonLegalWeight(p, mean, len(lex) > 0) - lex.lawWeight(term))
				continue
			}
			expected := styled[i] + mulDiv(mean, whole-f.known[i], whole)
			weights[i] = int16(branchWeight(p, expected) + lex[term].branches[m.header.Labels[i]])
		}
	}
}

// branchWeight is the log-ratio of a term's probability in a branch to the one expected of the
// branch's sources. Smoothing is in part proportional, which bounds the ratio, and in part
// constant, which quiets rare terms.
func branchWeight(p, expected int64) int64 {
	smoothing := expected*3/10 + whole/50_000
	weight := ln(p+smoothing) - ln(expected+smoothing)
	if weight < 0 {
		// A branch is wider than its examples, so a term that they lack says less than one they have.
		return weight * 7 / 10
	}
	return weight
}

// nonLegalWeight is the log-ratio of a term's probability outside the law to that within it.
func nonLegalWeight(outside, within int64, hasLexicon bool) int64 {
	const floor = whole / 20_000
	weight := ln(outside+within/10+floor) - ln(within+outside/10+floor)
	if hasLexicon {
		// No set of examples covers all that is not law: left to them, any formal prose is legal.
		return weight * 2 / 5
	}
	return weight
}
