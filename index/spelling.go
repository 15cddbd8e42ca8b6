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
// first, and of those the commonest. To spare reading the whole dictionary, a guess starts with
// the first or the second letter that was typed.
func (s *search) guesses(ctx context.Context, typed string, fields []textField) ([]string, error) {
	letters, allowed := []rune(typed), slipsAllowed(typed)
	slips, counts := map[string]int{}, map[string]uint64{}
	weigh := func(term string, count uint64) {
		word := wordOf(term)
		if gap := utf8.RuneCountInString(word) - len(letters); max(gap, -gap) > allowed || hasDigit(word) {
			return
		}
		if n := editDistance(letters, []rune(word)); n <= allowed {
			slips[word] = n
			counts[word] += count
		}
	}
	for _, f := range fields {
		for _, initial := range slices.Compact([]rune{letters[0], letters[1]}) {
			if err := s.visitTerms(ctx, f.name, string(initial), weigh); err != nil {
				return nil, err
			}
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

// editDistance counts the letters to add, drop, change or swap with the next to make a into b.
func editDistance(a, b []rune) int {
	width := len(b) + 1
	cells := make([]int, 3*width)
	older, above, row := cells[:width], cells[width:2*width], cells[2*width:]
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, above, row = above, row, older
		row[0] = i + 1
		for j := range b {
			change := above[j]
			if a[i] != b[j] {
				change++
			}
			row[j+1] = min(change, above[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
