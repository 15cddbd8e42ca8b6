package index

import (
	"context"
	"math"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/italian"
)

// A pattern is a folded word of the query, and how closely a word of a record must resemble it.
type pattern struct {
	text  string
	match likeness
}

type likeness int

const (
	anyForm likeness = iota
	exactForm
	sameStart
)

// matches reports whether a folded word fits the pattern.
func (p pattern) matches(word string) bool {
	switch p.match {
	case anyForm:
		// Forms share their first two letters, which spares most words the stemmer.
		return strings.HasPrefix(word, p.text[:min(2, len(p.text))]) &&
			italian.Stem(word) == italian.Stem(p.text)
	case sameStart:
		return strings.HasPrefix(word, p.text)
	}
	return word == p.text
}

// terms lists the terms of a field that may fit the pattern.
func (p pattern) terms(s *search, field string) ([]string, error) {
	switch p.match {
	case exactForm:
		return []string{termOf(p.text)}, nil
	case anyForm:
		return s.termsFrom(field, stemPrefix(p.text))
	}
	// Terms are filed by stem, and a word's stem may be shorter than the start that was typed.
	starts := []string{p.text, termOf(p.text)}
	for end := range p.text {
		starts = append(starts, p.text[:end]+" "+p.text)
	}
	var terms []string
	for _, start := range starts {
		more, err := s.termsFrom(field, start)
		if err != nil {
			return nil, err
		}
		terms = append(terms, more...)
	}
	slices.Sort(terms)
	return slices.DeleteFunc(slices.Compact(terms), func(t string) bool { return !p.matches(wordOf(t)) }), nil
}

// word matches a pattern in any of some fields.
type word struct {
	pattern
	fields []textField
}

// otherFormWeight is what "leggi" counts for in a search for "legge".
const otherFormWeight = 0.7

func (n word) find(ctx context.Context, s *search, in scope) (hits, error) {
	var byField []hits
	commonest := 0
	for _, f := range n.fields {
		terms, err := n.terms(s, f.name)
		if err != nil {
			return nil, err
		}
		byTerm, inField := make([]hits, len(terms)), 0
		for i, term := range terms {
			weight := f.weight
			if wordOf(term) != n.text {
				weight *= otherFormWeight
			}
			list := s.lookUp(f.name, term)
			inField += list.count()
			score := func(_ uint32, p *posting) float32 { return weight * f.prominence(p) }
			if byTerm[i], err = list.hits(ctx, in, score); err != nil {
				return nil, err
			}
		}
		commonest = max(commonest, inField)
		byField = append(byField, union(byTerm, better))
	}
	// One rarity for all fields and forms: otherwise the odd form in the odd place would win.
	found, rarity := union(byField, bestAndSomeMore), s.rarity(commonest)
	for i := range found {
		found[i].score *= rarity
	}
	return found, nil
}

// bestAndSomeMore keeps a word that is repeated all over a record from outranking one in a title.
func bestAndSomeMore(a, b float32) float32 { return max(a, b) + 0.25*min(a, b) }

// prominence is BM25's measure of how much of a field a term takes up.
func (f *textField) prominence(p *posting) float32 {
	const k1, b = 1.2, 0.6
	frequency, length := float32(p.Frequency), float32(p.Length)
	if f.once {
		frequency = 1
	}
	return frequency * (k1 + 1) / (frequency + k1*(1-b+b*length/f.usualLength))
}

// rarity is BM25's inverse document frequency of a term that count documents have.
func (s *search) rarity(count int) float32 {
	size := s.table.size
	count = min(count, size)
	return float32(math.Log(1 + (float64(size-count)+0.5)/(float64(count)+0.5)))
}
