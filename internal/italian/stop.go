package italian

import (
	_ "embed"
	"strings"
	"sync"
)

var (
	//go:embed stopwords.txt
	stopWordsFile string
	//go:embed elisions.txt
	elisionsFile string

	stopWords = sync.OnceValue(func() wordSet { return readWords(stopWordsFile + elisionsFile) })
	elisions  = sync.OnceValue(func() wordSet { return readWords(elisionsFile) })
)

// IsStopWord reports whether a folded word says nothing of a text's subject. The elided forms
// are among them, since people also type "dell ambiente".
func IsStopWord(word string) bool { return stopWords().has(word) }

type wordSet map[string]bool

func (s wordSet) has(word string) bool { return s[word] }

func readWords(file string) wordSet {
	set := wordSet{}
	for line := range strings.Lines(file) {
		line, _, _ = strings.Cut(line, "#")
		for word := range strings.FieldsSeq(line) {
			set[Fold(word)] = true
		}
	}
	return set
}
