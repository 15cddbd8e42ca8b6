package index

import (
	"cmp"
	"context"
	"errors"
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
	slips, counts := map[string]int{}, map[string]uint64{}
	for _, f := range fields {
		err := s.visitNearby(ctx, f.name, near, func(word string, count uint64) {
			slips[word] = near.slips(word)
			counts[word] += count
		})
		if err != nil {
			return nil, err
		}
	}
	words := slices.SortedFunc(maps.Keys(slips), func(a, b string) int {
		return cmp.Or(slips[a]-slips[b], cmp.Compare(counts[b], counts[a]), cmp.Compare(a, b))
	})
	words = words[:min(len(words), maxGuesses)]
	for i, word := range words {
		var err error
		if words[i], err = s.usualSpelling(ctx, word, counts[word]); err != nil {
			return nil, err
		}
	}
	return words, nil
}

// visitNearby visits, segment by segment, the words of a field that near accepts, and tells how many
// documents have each.
func (s *search) visitNearby(
	ctx context.Context, field string, near *nearby, visit func(word string, count uint64),
) error {
	for _, segment := range s.snapshot.Segments() {
		if err := context.Cause(ctx); err != nil {
			return err
		}
		dictionary, err := segment.Segment().Dictionary(field)
		if err != nil {
			return engineFailure(err)
		}
		terms := dictionary.AutomatonIterator(near, nil, nil)
		entry, err := terms.Next()
		for ; entry != nil && err == nil; entry, err = terms.Next() {
			visit(wordOf(entry.Term), entry.Count)
		}
		if err != nil {
			return engineFailure(err)
		}
	}
	return nil
}

// spellingTerm files a word that has accents under its folded form.
func spellingTerm(folded, written string) string { return folded + " " + strings.ToLower(written) }

// usualSpelling gives a folded word its accents back, unless few of its uses have them.
func (s *search) usualSpelling(ctx context.Context, word string, uses uint64) (string, error) {
	// Uses are counted in each field and spellings in each record, so a half would be too strict.
	usual, most := word, uses/4
	err := s.visitTerms(ctx, spellingField, spellingTerm(word, ""), func(term string, count uint64) {
		if count > most {
			usual, most = wordOf(term), count
		}
	})
	return usual, err
}

// visitTerms visits the terms of a field that start with prefix, and tells how many documents
// have each.
func (s *search) visitTerms(
	ctx context.Context, field, prefix string, visit func(term string, count uint64),
) (err error) {
	dictionary, err := s.snapshot.FieldDictPrefix(field, []byte(prefix))
	if err != nil {
		return engineFailure(err)
	}
	defer func() { err = errors.Join(err, dictionary.Close()) }()
	for ctx.Err() == nil {
		entry, err := dictionary.Next()
		if entry == nil || err != nil {
			return engineFailure(err)
		}
		visit(entry.Term, entry.Count)
	}
	return context.Cause(ctx)
}
