// Package byline reads dates and authors' names as the head of an article writes them, in plain
// text from a web page or a PDF.
package byline

import (
	_ "embed"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"
)

// MaxLine is the length, in bytes, beyond which a line is prose and no byline.
const MaxLine = 200

//go:embed words.txt
var wordsFile string

// kinds gives the kinds of each word in words.txt.
var kinds = sync.OnceValue(func() map[string][]string {
	words := map[string][]string{}
	for line := range strings.Lines(wordsFile) {
		if fields := strings.Fields(line); len(fields) > 1 && fields[0] != "#" {
			for _, word := range fields[1:] {
				words[word] = append(words[word], fields[0])
			}
		}
	}
	return words
})

func key(word string) string {
	return strings.ToLower(strings.ReplaceAll(strings.TrimFunc(word, notLetter), ".", ""))
}

func notLetter(r rune) bool { return !unicode.IsLetter(r) }

func is(kind, word string) bool { return slices.Contains(kinds()[key(word)], kind) }

// month returns the number of a month given by name or in figures, or 0.
func month(word string) int {
	for _, kind := range append([]string{word}, kinds()[key(word)]...) {
		if n, err := strconv.Atoi(kind); err == nil && n >= 1 && n <= 12 {
			return n
		}
	}
	return 0
}
