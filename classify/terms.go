package classify

import (
	"cmp"
	_ "embed"
	"iter"
	"slices"
	"strings"
	"sync"

	"github.com/blevesearch/snowballstem"
	"github.com/blevesearch/snowballstem/english"

	"github.com/dottrina/dottrina/internal/italian"
)

// A term is a stem, or a phrase of up to maxPhrase stems with a space between them.
const (
	maxPhrase = 3
	maxWord   = 48          // bytes; what is longer is a code, and would fill the cache
	maxToken  = 2 * maxWord // before folding
	// alone ends a term that counts only when it is the whole text.
	alone = "¶"
)

// A language is a way of turning words into stems.
type language string

const (
	inItalian language = "italian"
	inEnglish language = "english"
	inOther   language = "other"    // no stop words, and long words cut short
	verbatim  language = "verbatim" // the paper's: words as they are, in lower case
)

var (
	//go:embed function-words.txt
	functionWordsFile string
	//go:embed english-words.txt
	englishWordsFile string

	functionWords = sync.OnceValue(func() map[string]bool { return wordSet(functionWordsFile) })
	englishWords  = sync.OnceValue(func() map[string]bool { return wordSet(englishWordsFile) })
)

func wordSet(file string) map[string]bool {
	words := map[string]bool{}
	for line := range strings.Lines(file) {
		line, _, _ = strings.Cut(line, "#")
		for word := range strings.FieldsSeq(line) {
			words[italian.Fold(word)] = true
		}
	}
	return words
}

// languageOf tells the language of the examples by their stop words. The Romance languages share
// many short ones, so only the longer count.
func languageOf(examples []Example) language {
	var words, it, en int
	for _, e := range examples {
		for w := range italian.Words(e.Text[:min(len(e.Text), 500)]) {
			words++
			switch word := italian.Fold(w.Text); {
			case functionWords()[word] && !englishWords()[word], word == "in", len(word) < 2:
			case englishWords()[word]:
				en++
			case italian.IsStopWord(word) && (len(word) > 3 || slices.Contains(onlyItalian, word)):
				it++
			}
		}
	}
	switch {
	case it > en && it*40 > words:
		return inItalian
	case en*12 > words:
		return inEnglish
	}
	return inOther
}

var onlyItalian = []string{"di", "il", "che", "gli", "dei", "nel", "nei", "sul", "dal", "per"}

// stem returns the stem of a token as written, or "" for one to pass over.
func (l language) stem(word string) string {
	if l == verbatim {
		return strings.ToLower(word)
	}
	// The accent is all that tells the remote past from a noun: "fondò" is history, "fondo" is land.
	if l == inItalian && isRemotePast(word) {
		return remotePast
	}
	word = italian.Fold(word)
	if len(word) > 1 && word[1] == '.' {
		// An abbreviation meets its spelling without stops, but "t.u." is not the stop word "tu".
		word = strings.ReplaceAll(strings.ReplaceAll(word, ".", ""), " ", "")
		return cmp.Or(l.stem(word), word)
	}
	switch {
	case len(word) < 2:
		return ""
	case word == "art.":
		return "artt"
	case l == inItalian:
		return italianStem(word)
	case l == inEnglish:
		return englishStem(word)
	}
	// Most languages inflect at the end, so the first letters serve as a stem.
	letters := 0
	for i := range word {
		if letters++; letters > 6 {
			return word[:i]
		}
	}
	return word
}

// remotePast is the stem of every verb such as "fondò": the tense says more than the verb.
const remotePast = "-ò"

func isRemotePast(word string) bool {
	for _, ending := range [...]string{"ò", "Ò", "o\u0300", "O\u0300"} {
		if root, ok := strings.CutSuffix(word, ending); ok {
			return len(root) > 2 && !strings.EqualFold(root, "per") && !strings.EqualFold(root, "perci")
		}
	}
	return false
}

// italianStem takes off only gender and number: deeper stemming joins "direttiva" with "diretto",
// and "ordinamento" with "ordine".
func italianStem(word string) string {
	if len(word) > maxWord || italian.IsStopWord(word) || functionWords()[word] {
		return ""
	}
	// Italian words do not end in -s; the plurals of French, English and Spanish do.
	if len(word) > 3 && !strings.HasSuffix(word, "ss") {
		word = strings.TrimSuffix(word, "s")
	}
	return italian.Uninflected(word)
}

func englishStem(word string) string {
	if len(word) > maxWord || englishWords()[word] {
		return ""
	}
	env := snowballstem.NewEnv(word)
	english.Stem(env)
	return env.Current()
}

// stems returns the stems of a text, with "" wherever a phrase must end. It keeps those it works
// out in known.
func (l language) stems(text string, known map[string]string) []string {
	var list []string
	for t := range l.tokens(text) {
		if t.apart {
			list = append(list, "")
		}
		word := text[t.start:t.end]
		s, ok := known[word]
		if !ok && len(word) <= maxToken {
			s = l.stem(word)
			known[word] = s
		}
		if s != "" {
			list = append(list, s)
		}
	}
	return list
}

func hasNumber(term string) bool { return strings.ContainsAny(term, "0123456789") }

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
