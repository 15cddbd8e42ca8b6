// Package language tells which language a text is in, by counting its commonest words.
package language

import (
	_ "embed"
	"strings"
	"sync"
	"unicode"

	textlanguage "golang.org/x/text/language"
)

//go:embed words.txt
var wordsFile string

// A table is words.txt, read.
type table struct {
	known    map[string]bool     // by language code
	commonIn map[string][]string // by word
}

var commonWords = sync.OnceValue(func() table {
	t := table{known: map[string]bool{}, commonIn: map[string][]string{}}
	for line := range strings.Lines(wordsFile) {
		code, words, _ := strings.Cut(line, " ")
		if code == "#" {
			continue
		}
		t.known[code] = true
		for word := range strings.FieldsSeq(words) {
			t.commonIn[word] = append(t.commonIn[word], code)
		}
	}
	return t
})

// Code returns the shortest ISO 639 code for a tag such as "it-IT" or "ita", or "".
func Code(tag string) string {
	parsed, err := textlanguage.Parse(tag)
	if base, confidence := parsed.Base(); err == nil && confidence == textlanguage.Exact {
		return base.String()
	}
	return ""
}

// Of returns the language of text, or "" if it cannot be told. The declared code, which may be
// empty, stands unless the text plainly disagrees: templates often leave "en" on any page.
func Of(text, declared string) string {
	const fewest = 4 // common words that make evidence
	counts, words := count(text)
	best, first, second := "", 0, 0
	for code, n := range counts {
		if n > first {
			best, first, second = code, n, first
		} else if n > second {
			second = n
		}
	}
	clearLead := first >= fewest && first*6 > words && first*5 > second*6
	if !clearLead || declared != "" && (!commonWords().known[declared] || first < 2*counts[declared]+fewest) {
		return declared
	}
	return best
}

// count samples stretches from all over text, since an abstract in another language often opens it.
func count(text string) (counts map[string]int, words int) {
	const stretches, length = 8, 400
	counts = map[string]int{}
	common := commonWords().commonIn
	for start := 0; start < len(text); start += max(length, len(text)/stretches) {
		stretch := strings.ToLower(text[start:min(len(text), start+length)])
		for word := range strings.FieldsFuncSeq(stretch, func(r rune) bool { return !unicode.IsLetter(r) }) {
			words++
			for _, code := range common[word] {
				counts[code]++
			}
		}
	}
	return counts, words
}
