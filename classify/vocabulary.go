package classify

import (
	"hash/maphash"
	"strings"
	"sync/atomic"

	"github.com/dottrina/dottrina/internal/italian"
)

// A termID is a term's place in a vocabulary.
type termID int32

const (
	unknownWord termID = -1
	stopWord    termID = -2
)

// A vocabulary finds a model's terms in a text.
type vocabulary struct {
	terms   []string
	ids     map[string]termID
	phrases map[[2]termID]termID // by the phrase without its last word, and that word

	// cache spares folding and stemming, which cost more than all the rest. Each word has one slot,
	// and takes it from whichever had it: the size is bounded and no reader waits.
	cache [1 << 16]atomic.Pointer[cachedWord]
	seed  maphash.Seed
}

type cachedWord struct {
	text string
	id   termID
}

// newVocabulary numbers the terms. A phrase is found only if its last word, and the phrase
// without it, are terms too.
func newVocabulary(terms []string) *vocabulary {
	v := &vocabulary{
		terms:   terms,
		ids:     make(map[string]termID, len(terms)),
		phrases: make(map[[2]termID]termID, len(terms)/2),
		seed:    maphash.MakeSeed(),
	}
	for i, term := range terms {
		v.ids[term] = termID(i)
	}
	for i, term := range terms {
		if space := strings.LastIndexByte(term, ' '); space >= 0 {
			v.phrases[[2]termID{v.id(term[:space]), v.id(term[space+1:])}] = termID(i)
		}
	}
	return v
}

func (v *vocabulary) id(term string) termID {
	if term == "" {
		return stopWord
	}
	if id, ok := v.ids[term]; ok {
		return id
	}
	return unknownWord
}

func (v *vocabulary) lookUp(word string) termID {
	if len(word) > 2*maxWord {
		return stopWord
	}
	slot := v.slot(word)
	if c := slot.Load(); c != nil && c.text == word {
		return c.id
	}
	// The copy lets go of the page that the word came from.
	c := &cachedWord{strings.Clone(word), v.id(stem(word))}
	slot.Store(c)
	return c.id
}

func (v *vocabulary) slot(word string) *atomic.Pointer[cachedWord] {
	return &v.cache[maphash.String(v.seed, word)%uint64(len(v.cache))]
}

// appendTerms appends every occurrence of a term in text, and counts the words, known or not,
// other than stop words.
func (v *vocabulary) appendTerms(terms []termID, text string) (_ []termID, words int) {
	previous, pair, end := unknownWord, unknownWord, 0
	for w := range italian.Words(text) {
		if endsPhrase(text[end:w.Start]) {
			previous, pair = unknownWord, unknownWord
		}
		end = w.End
		id := v.lookUp(w.Text)
		if id == stopWord {
			continue
		}
		words++
		triple := v.phrase(pair, id)
		previous, pair = id, v.phrase(previous, id)
		for _, term := range [maxPhrase]termID{id, pair, triple} {
			if term != unknownWord {
				terms = append(terms, term)
			}
		}
	}
	return terms, words
}

func (v *vocabulary) phrase(start, last termID) termID {
	if start != unknownWord && last != unknownWord {
		if id, ok := v.phrases[[2]termID{start, last}]; ok {
			return id
		}
	}
	return unknownWord
}
