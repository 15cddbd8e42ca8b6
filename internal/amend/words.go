package amend

import (
	_ "embed"
	"strings"
	"sync"
)

//go:embed words.txt
var wordsFile string

// A meaning is the first word of a line in words.txt.
type meaning string

var spellings = sync.OnceValue(func() map[meaning][][]string {
	all := map[meaning][][]string{}
	for line := range strings.Lines(wordsFile) {
		name, list, _ := strings.Cut(line, " ")
		for spelling := range strings.SplitSeq(list, "|") {
			if words := strings.Fields(spelling); name != "#" && len(words) > 0 {
				all[meaning(name)] = append(all[meaning(name)], words)
			}
		}
	}
	return all
})

// tokens can be read at any index: past their end they are blank.
type tokens []token

func (ts tokens) at(i int) token {
	if i < 0 || i >= len(ts) {
		return token{}
	}
	return ts[i]
}

// is reports whether the token at i is one of some words or signs.
func (ts tokens) is(i int, words ...string) bool {
	for _, word := range words {
		if ts.at(i).text == word {
			return true
		}
	}
	return false
}

// skip passes over the token at i if it is one of some words or signs.
func (ts tokens) skip(i int, words ...string) int {
	if ts.is(i, words...) {
		return i + 1
	}
	return i
}

// past returns the end of the longest spelling of some meanings that starts at i, or else i.
func (ts tokens) past(i int, meanings ...meaning) int {
	_, end := ts.match(i, meanings...)
	return end
}

func (ts tokens) has(i int, meanings ...meaning) bool { return ts.past(i, meanings...) > i }

func (ts tokens) match(i int, meanings ...meaning) (found meaning, end int) {
	end = i
	for _, m := range meanings {
		for _, words := range spellings()[m] {
			if i+len(words) > end && ts.spells(i, words) {
				found, end = m, i+len(words)
			}
		}
	}
	return found, end
}

func (ts tokens) spells(i int, words []string) bool {
	for k, word := range words {
		stem, open := strings.CutSuffix(word, "*")
		if text := ts.at(i + k).text; text != stem && (!open || !strings.HasPrefix(text, stem)) {
			return false
		}
	}
	return true
}
