package index

import (
	"context"
	"maps"
	"slices"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/dottrina/dottrina/internal/italian"
)

const (
	// correctionBudget is the share of a query's time that a correction may take.
	correctionBudget = time.Second
	// maxMisspelt is the most unknown words of a query that is worth correcting.
	maxMisspelt = 4
)

// correction returns a text like q's that finds something, or "". Running out of time only means
// that there is no correction.
func (s *search) correction(ctx context.Context, q Query, tree node) string {
	ctx, cancel := context.WithTimeout(ctx, correctionBudget)
	defer cancel()
	text, _ := s.correct(ctx, q, tree)
	return text
}

func (s *search) correct(ctx context.Context, q Query, tree node) (string, error) {
	unknown, err := s.unknownWords(ctx, tree)
	if err != nil || len(unknown) > maxMisspelt {
		return "", err
	}
	guesses := map[string][]string{}
	for typed, fields := range unknown {
		if guesses[typed], err = s.guesses(ctx, typed, fields); err != nil {
			return "", err
		}
	}
	typed := q.Text
	q.Literal = true // what the words find, their expansion finds too
	for _, replacements := range attempts(guesses) {
		q.Text = respell(typed, replacements)
		tree, err := q.tree()
		if err != nil {
			return "", err
		}
		if found, err := tree.find(ctx, s, scope{}); err != nil {
			return "", err
		} else if len(found) > 0 {
			return q.Text, nil
		}
	}
	return "", nil
}

// unknownWords returns the words that a query seeks and no record has, each with the fields that
// it is sought in. Numbers, prefixes and citations are meant as they are typed.
func (s *search) unknownWords(ctx context.Context, tree node) (map[string][]textField, error) {
	var words []word
	for n := range sought(tree) {
		switch n := n.(type) {
		case word:
			words = append(words, n)
		case phrase:
			for _, p := range n.patterns {
				words = append(words, word{p, n.fields})
			}
		}
	}
	unknown, known := map[string][]textField{}, map[string]bool{}
	for _, w := range words {
		if known[w.text] || w.match == sameStart || hasDigit(w.text) || slipsAllowed(w.text) == 0 {
			continue
		}
		found, err := w.find(ctx, s, scope{})
		if err != nil {
			return nil, err
		}
		if known[w.text] = len(found) > 0; known[w.text] {
			delete(unknown, w.text)
		} else if len(w.fields) > len(unknown[w.text]) {
			unknown[w.text] = w.fields
		}
	}
	return unknown, nil
}

// attempts lists the replacements to try: the best guess for every word, and then each word's
// other guesses in turn.
func attempts(guesses map[string][]string) []map[string]string {
	best := map[string]string{}
	for typed, list := range guesses {
		if len(list) > 0 {
			best[typed] = list[0]
		}
	}
	if len(best) == 0 {
		return nil
	}
	all := []map[string]string{best}
	for _, typed := range slices.Sorted(maps.Keys(best)) {
		for _, guess := range guesses[typed][1:] {
			other := maps.Clone(best)
			other[typed] = guess
			all = append(all, other)
		}
	}
	return all
}

// respell replaces words, given folded, in the bare and quoted tokens of a query.
func respell(text string, replacements map[string]string) string {
	var b strings.Builder
	copied := 0
	for _, t := range lex(text) {
		if t.kind != tokenBare && t.kind != tokenQuoted {
			continue
		}
		for w := range italian.Words(text[t.start:t.end]) {
			guess, ok := replacements[italian.Fold(w.Text)]
			if !ok {
				continue
			}
			if first, _ := utf8.DecodeRuneInString(w.Text); unicode.IsUpper(first) {
				initial, size := utf8.DecodeRuneInString(guess)
				guess = string(unicode.ToUpper(initial)) + guess[size:]
			}
			b.WriteString(text[copied:t.start+w.Start] + guess)
			copied = t.start + w.End
		}
	}
	return b.String() + text[copied:]
}
