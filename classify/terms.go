package classify

import (
	_ "embed"
	"iter"
	"slices"
	"strings"
	"sync"

	"github.com/dottrina/dottrina/internal/italian"
)

// A term is a stem, or a phrase of up to maxPhrase stems with a space between them.
const (
	maxPhrase = 3
	maxWord   = 48 // bytes; what is longer is a code, and would fill the cache
)

//go:embed function-words.txt
var functionWordsFile string

var functionWords = sync.OnceValue(func() map[string]bool {
	words := map[string]bool{}
	for line := range strings.Lines(functionWordsFile) {
		line, _, _ = strings.Cut(line, "#")
		for word := range strings.FieldsSeq(line) {
			words[italian.Fold(word)] = true
		}
	}
	return words
})

// stem returns the stem of a word as written, or "" for a word to pass over. Only gender and
// number go: deeper stemming joins "direttiva" with "diretto", and "ordinamento" with "ordine".
func stem(word string) string {
	word = italian.Fold(word)
	if len(word) < 2 || len(word) > maxWord || italian.IsStopWord(word) || functionWords()[word] {
		return ""
	}
	// Italian words do not end in -s; the plurals of French, English and Spanish do.
	if len(word) > 3 && !strings.HasSuffix(word, "ss") {
		word = strings.TrimSuffix(word, "s")
	}
	return italian.Uninflected(word)
}

// endsPhrase reports whether the text between two words keeps them from forming a phrase. The
// full stop does not, for the sake of "cod. civ.".
func endsPhrase(gap string) bool {
	return gap != " " && strings.ContainsAny(gap, ",;:!?()|")
}

// stems returns the stems of a text, with "" wherever a phrase must end. It keeps those it works
// out in known.
func stems(text string, known map[string]string) []string {
	var (
		list []string
		end  int
	)
	for w := range italian.Words(text) {
		if endsPhrase(text[end:w.Start]) {
			list = append(list, "")
		}
		end = w.End
		s, ok := known[w.Text]
		if !ok {
			s = stem(w.Text)
			known[w.Text] = s
		}
		if s != "" {
			list = append(list, s)
		}
	}
	return list
}

// tally sorts terms and yields each with the number of times it occurs.
func tally(terms []termID) iter.Seq2[termID, int] {
	return func(yield func(termID, int) bool) {
		slices.Sort(terms)
		for start, end := 0, 0; start < len(terms); start = end {
			for end < len(terms) && terms[end] == terms[start] {
				end++
			}
			if !yield(terms[start], end-start) {
				return
			}
		}
	}
}
