package classify

import (
	"hash/maphash"
	"strings"
	"sync/atomic"
)

// A termID is a term's place in a vocabulary.
type termID int32

const (
	unknownWord termID = -1
	stopWord    termID = -2
)

// A vocabulary finds a model's terms in a text.
type vocabulary struct {
	language language
	alone    termID
	terms    []string
	ids      map[string]termID
	phrases  map[[2]termID]termID // by the phrase without its last word, and that word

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
func newVocabulary(l language, terms []string) *vocabulary {
	v := &vocabulary{
		language: l,
		terms:    terms,
		ids:      make(map[string]termID, len(terms)),
		phrases:  make(map[[2]termID]termID, len(terms)/2),
		seed:     maphash.MakeSeed(),
	}
	for i, term := range terms {
		v.ids[term] = termID(i)
	}
	for i, term := range terms {
		if space := strings.LastIndexByte(term, ' '); space >= 0 {
			v.phrases[[2]termID{v.id(term[:space]), v.id(term[space+1:])}] = termID(i)
		}
	}
	v.alone = v.id(alone)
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
	if len(word) > maxToken {
		return stopWord
	}
	slot := v.slot(word)
	if c := slot.Load(); c != nil && c.text == word {
		return c.id
	}
	// The copy lets go of the page that the word came from.
	c := &cachedWord{strings.Clone(word), v.id(v.language.stem(word))}
	slot.Store(c)
	return c.id
}

func (v *vocabulary) slot(word string) *atomic.Pointer[cachedWord] {
	return &v.cache[maphash.String(v.seed, word)%uint64(len(v.cache))]
}

// scan reports every occurrence of a term in text, with its place. It counts the words, known or
// not, other than stop words.
func (v *vocabulary) scan(text string, found func(term termID, start, end int)) (words int) {
	var (
		ending = [maxPhrase]termID{unknownWord, unknownWord, unknownWord} // at the last word, by length
		starts [maxPhrase]int
		end    int
	)
	for t := range v.language.tokens(text) {
		if t.apart {
			ending[0], ending[1] = unknownWord, unknownWord
		}
		id := v.lookUp(text[t.start:t.end])
		if id == stopWord {
			continue
		}
		words++
		ending = [maxPhrase]termID{id, v.phrase(ending[0], id), v.phrase(ending[1], id)}
		starts, end = [maxPhrase]int{t.start, starts[0], starts[1]}, t.end
		for i, term := range ending {
			if term != unknownWord {
				found(term, starts[i], end)
			}
		}
	}
	if 0 < words && words <= maxPhrase {
		if term := v.phrase(ending[words-1], v.alone); term != unknownWord {
			found(term, starts[words-1], end)
		}
	}
	return words
}

// appendTerms appends what scan finds.
func (v *vocabulary) appendTerms(terms []termID, text string) (_ []termID, words int) {
	words = v.scan(text, func(term termID, _, _ int) { terms = append(terms, term) })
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
