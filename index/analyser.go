package index

import (
	"hash/maphash"
	"strings"
	"unicode/utf8"

	"github.com/dottrina/dottrina/internal/italian"
	"github.com/dottrina/dottrina/internal/segment"
)

const (
	// valueGap parts the positions of two values, so that no phrase runs from one into the next.
	valueGap = 2
	// maxWordBytes leaves out runs that nobody types, such as encoded images.
	maxWordBytes = 100
	// maxFieldWords bounds what one record can cost. It is about 300 printed pages.
	maxFieldWords = 100_000
	// maxRemembered bounds the analyser's memory of the words that it has seen.
	maxRemembered = 800_000
)

// termOf returns the term under which a folded word is indexed: its stem, a space, and the word.
// All forms of a word are thus neighbours in the dictionary, and one posting serves both the
// search for any form and the search for the exact one.
func termOf(word string) string { return stemPrefix(word) + word }

// stemPrefix is how the terms of all the forms of a folded word begin.
func stemPrefix(word string) string { return italian.Stem(word) + " " }

// wordOf is the inverse of termOf.
func wordOf(term string) string {
	_, word, _ := strings.Cut(term, " ")
	return word
}

// foldedWords returns all the words of a text, folded.
func foldedWords(text string) []string {
	var words []string
	for w := range italian.Words(text) {
		words = append(words, italian.Fold(w.Text))
	}
	return words
}

// An analyser turns records into segments. It is for one goroutine at a time.
type analyser struct {
	segment.Builder
	// known spares the stemmer. It goes by the hash of a word as written: fetching the words to compare
	// them would take a third of the time, to rule out a chance of one in a hundred million.
	known map[uint64]analysedWord
	// recent answers for most words, and fits in the processor's cache as known does not.
	recent [1 << 14]recentWord
	// filled tells how far each text field of the current record has got.
	filled map[string]fill
	row    []byte
}

type analysedWord struct {
	term      segment.Word
	hasAccent bool
}

type recentWord struct {
	hash uint64
	analysedWord
}

type fill struct{ position, words uint32 }

func (a *analyser) word(written string) analysedWord {
	hash := maphash.String(wordSeed, written)
	recent := &a.recent[hash%uint64(len(a.recent))]
	if recent.hash != hash {
		*recent = recentWord{hash, a.recall(hash, written)}
	}
	return recent.analysedWord
}

func (a *analyser) recall(hash uint64, written string) analysedWord {
	w, ok := a.known[hash]
	if ok {
		return w
	}
	// All the ways of writing a word share the term of its folded form.
	folded := italian.Fold(written)
	foldedHash := maphash.String(termSeed, folded)
	if w, ok = a.known[foldedHash]; !ok {
		w.term = a.NewWord(termOf(folded))
		a.known[foldedHash] = w
	}
	w.hasAccent = utf8.RuneCountInString(written) < len(written)
	a.known[hash] = w
	return w
}

var wordSeed, termSeed = maphash.MakeSeed(), maphash.MakeSeed()

// begin makes the analyser ready for a batch.
func (a *analyser) begin() {
	if a.known == nil || len(a.known) > maxRemembered {
		*a = analyser{known: map[uint64]analysedWord{}, filled: map[string]fill{}}
	}
}

// text adds a value to a text field. Stop words are indexed, since phrases need them.
func (a *analyser) text(f textField, value string) {
	field, at := a.Field(f.name), a.filled[f.name]
	for written := range italian.Words(value) {
		if at.position++; len(written.Text) > maxWordBytes || at.words >= maxFieldWords {
			continue
		}
		w := a.word(written.Text)
		field.Word(w.term, at.position)
		if at.words++; w.hasAccent {
			a.Field(spellingField).Keyword(spellingTerm(italian.Fold(written.Text), written.Text))
		}
	}
	at.position += valueGap
	a.filled[f.name] = at
}

// keywords adds values that are matched whole.
func keywords[T ~string](a *analyser, name string, values ...T) {
	field := a.Field(name)
	for _, value := range values {
		field.Keyword(string(value))
	}
}
