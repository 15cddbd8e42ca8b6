package index

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"
)

// maxGuesses is how many words are tried in the place of a misspelt one.
const maxGuesses = 5

// slipsAllowed is how far a guess may be from a word. A very short word is near too many others.
func slipsAllowed(word string) int {
	switch letters := utf8.RuneCountInString(word); {
	case letters < 4, len(word) > maxWordBytes:
		return 0
	case letters < 8:
		return 1
	}
	return 2
}

// guesses returns the words of some fields that a folded word may be a slip for: the nearest
// first, and of those the commonest.
func (s *search) guesses(ctx context.Context, typed string, fields []textField) ([]string, error) {
	near := newNearby(typed, slipsAllowed(typed))
	slips, counts := map[string]int{}, map[string]int{}
	for _, f := range fields {
		for _, part := range s.table.parts {
			if err := context.Cause(ctx); err != nil {
				return nil, err
			}
			for term, postings := range part.segment.Terms(f.name).Matching(near) {
				word := wordOf(string(term))
				slips[word] = near.slips(word)
				counts[word] += postings.Count
			}
		}
	}
	words := slices.SortedFunc(maps.Keys(slips), func(a, b string) int {
		return cmp.Or(slips[a]-slips[b], counts[b]-counts[a], cmp.Compare(a, b))
	})
	words = words[:min(len(words), maxGuesses)]
	for i, word := range words {
		var err error
		if words[i], err = s.usualSpelling(word, counts[word]); err != nil {
			return nil, err
		}
	}
	return words, nil
}

// spellingTerm files a word that has accents under its folded form.
func spellingTerm(folded, written string) string { return folded + " " + strings.ToLower(written) }

// usualSpelling gives a folded word its accents back, unless few of its uses have them.
func (s *search) usualSpelling(word string, uses int) (string, error) {
	// Uses are counted in each field and spellings in each record, so a half would be too strict.
	usual, most := word, uses/4
	spellings, err := s.formsFrom(spellingField, spellingTerm(word, ""))
	for _, spelling := range spellings {
		if count := spelling.count(); count > most {
			usual, most = wordOf(spelling.term), count
		}
	}
	return usual, err
}
