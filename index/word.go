package index

import (
	"cmp"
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

// A placed pattern is one that is sought in a field.
type placed struct {
	pattern
	field string
}

// forms returns the terms of a field that fit a pattern. A search looks each pattern up only once.
func (s *search) forms(field string, p pattern) (found forms, err error) {
	key := placed{p, field}
	found, known := s.known[key]
	if !known {
		if found, err = key.lookUp(s); err == nil {
			s.known[key] = found
		}
	}
	return found, err
}

func (p placed) lookUp(s *search) (found forms, err error) {
	switch p.match {
	case exactForm:
		return s.exactly(p.field, termOf(p.text)), nil
	case anyForm:
		return s.formsFrom(p.field, stemPrefix(p.text))
	}
	// Terms are filed by stem, and a word's stem may be shorter than the start that was typed.
	starts := []string{p.text, termOf(p.text)}
	for end := range p.text {
		starts = append(starts, p.text[:end]+" "+p.text)
	}
	for _, start := range starts {
		more, err := s.formsFrom(p.field, start)
		if err != nil {
			return nil, err
		}
		found = append(found, more...)
	}
	slices.SortFunc(found, form.compare)
	found = slices.CompactFunc(found, func(a, b form) bool { return a.term == b.term })
	return slices.DeleteFunc(found, func(f form) bool { return !p.matches(wordOf(f.term)) }), nil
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
		forms, err := s.forms(f.name, n.pattern)
		if err != nil {
			return nil, err
		}
		byTerm := make([]hits, len(forms))
		for i, form := range forms {
			weight := f.weight
			if wordOf(form.term) != n.text {
				weight *= otherFormWeight
			}
			score := func(_ uint32, p *posting) float32 { return weight * f.prominence(p) }
			if byTerm[i], err = form.hits(ctx, in, score); err != nil {
				return nil, err
			}
		}
		commonest = max(commonest, forms.count())
		byField = append(byField, union(byTerm, better))
	}
	// One rarity for all fields and forms: otherwise the odd form in the odd place would win.
	found, rarity := union(byField, bestAndSomeMore), s.rarity(commonest)
	for i := range found {
		found[i].score *= rarity
	}
	return found, nil
}

// uses tells about how many postings finding the word would read.
func (n word) uses(s *search) (count int) {
	for _, f := range n.fields {
		forms, _ := s.forms(f.name, n.pattern) // find will report it
		count += forms.count()
	}
	return count
}

func (s *search) sortByUses(words []word) {
	slices.SortStableFunc(words, func(a, b word) int { return cmp.Compare(a.uses(s), b.uses(s)) })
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
