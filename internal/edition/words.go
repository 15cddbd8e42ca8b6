package edition

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/sergi/go-diff/diffmatchpatch"
	"golang.org/x/text/unicode/norm"
)

// An Op says which of two versions has some words.
type Op string

// Both have them, only the first, or only the second.
const (
	Equal  Op = "equal"
	Delete Op = "delete"
	Insert Op = "insert"
)

// A Span is some words of a compared line.
type Span struct {
	Op   Op     `json:"op"`
	Text string `json:"text"`
}

func differs(line []Span) bool {
	return slices.ContainsFunc(line, func(s Span) bool { return s.Op != Equal })
}

// A word is also a number or a sign.
type word struct {
	text, key     string
	spaced, first bool
}

var (
	wordSyntax = regexp.MustCompile(`[\pL\pM]+['’´` + "`" + `]?|\d+|[^\s\pZ]`)
	spelling   = strings.NewReplacer(
		"à", "a'", "á", "a'", "è", "e'", "é", "e'", "ì", "i'", "í", "i'",
		"ò", "o'", "ó", "o'", "ù", "u'", "ú", "u'",
		"À", "A'", "È", "E'", "É", "E'", "Ì", "I'", "Ò", "O'", "Ù", "U'", "’", "'", "´", "'", "`", "'",
		"«", `"`, "»", `"`, "“", `"`, "”", `"`, "–", "-", "—", "-", "‑", "-", "º", "°")
)

func keyOf(text string) string { return spelling.Replace(norm.NFC.String(text)) }

func wordsOf(lines []string) (words []word) {
	for _, line := range lines {
		end := 0
		for i, at := range wordSyntax.FindAllStringIndex(line, -1) {
			text := line[at[0]:at[1]]
			words, end = append(words, word{text, keyOf(text), at[0] > end, i == 0}), at[1]
		}
	}
	return words
}

// compareLines returns nil if two texts say the same. It sets aside the lines that are alike before
// it compares words, so that a new comma shows as a whole.
func compareLines(old, current []string) (lines [][]Span) {
	unspaced := func(line string) string { return strings.Join(strings.Fields(keyOf(line)), "") }
	if slices.Equal(old, current) || unspaced(strings.Join(old, "")) == unspaced(strings.Join(current, "")) {
		return nil
	}
	var gone, come []string
	flush := func() { lines, gone, come = append(lines, compareWords(gone, come)...), nil, nil }
	for _, r := range align(old, current, unspaced) {
		if r.op != Equal {
			gone, come = append(gone, r.old...), append(come, r.current...)
			continue
		}
		flush()
		for _, line := range r.current {
			lines = append(lines, []Span{{Equal, line}})
		}
	}
	flush()
	return lines
}

func compareWords(old, current []string) (lines [][]Span) {
	for _, r := range align(wordsOf(old), wordsOf(current), func(w word) string { return w.key }, readable) {
		words := r.current
		if r.op == Delete {
			words = r.old
		}
		for _, w := range words {
			if w.first || lines == nil {
				lines = append(lines, nil)
			}
			lines[len(lines)-1] = withWord(lines[len(lines)-1], r.op, w)
		}
	}
	return lines
}

// withWord keeps the space before a change out of it.
func withWord(line []Span, op Op, w word) []Span {
	if last := len(line) - 1; w.spaced && last >= 0 {
		if line[last].Op == op || line[last].Op == Equal {
			line[last].Text += " "
		} else {
			line = append(line, Span{Equal, " "})
		}
	}
	if last := len(line) - 1; last >= 0 && line[last].Op == op {
		line[last].Text += w.text
		return line
	}
	return append(line, Span{op, w.text})
}

// A run is some items that only one sequence has, or that both have.
type run[T any] struct {
	op           Op
	old, current []T
}

type edits = []diffmatchpatch.Diff

// readable gives up the stray words that two rewritten passages happen to share.
func readable(e edits) edits { return diffmatchpatch.New().DiffCleanupSemantic(e) }

// align matches two sequences. The library compares characters, so each key is lent one, from above
// the surrogates.
func align[T any](old, current []T, key func(T) string, tidy ...func(edits) edits) (runs []run[T]) {
	lent := map[string]rune{}
	encode := func(items []T) (text []rune) {
		for _, item := range items {
			k := key(item)
			if lent[k] == 0 {
				lent[k] = 0x10000 + rune(len(lent)) //nolint:gosec // no act has a million different words
			}
			text = append(text, lent[k])
		}
		return text
	}
	found := diffmatchpatch.New().DiffMainRunes(encode(old), encode(current), false)
	for _, pass := range tidy {
		found = pass(found)
	}
	for _, e := range found {
		r, n := run[T]{op: Equal}, utf8.RuneCountInString(e.Text)
		if e.Type == diffmatchpatch.DiffInsert {
			r.op = Insert
		} else {
			r.old, old = old[:n], old[n:]
		}
		if e.Type == diffmatchpatch.DiffDelete {
			r.op = Delete
		} else {
			r.current, current = current[:n], current[n:]
		}
		runs = append(runs, r)
	}
	return runs
}
