package index

import (
	"strings"
	"unicode/utf8"

	bleve "github.com/blevesearch/bleve_index_api"

	"github.com/dottrina/dottrina/internal/italian"
)

const (
	// valueGap parts the positions of two values, so that no phrase runs from one into the next.
	valueGap = 2
	// maxWordBytes leaves out runs that nobody types, such as encoded images.
	maxWordBytes = 100
	// maxFieldWords bounds what one record can cost. It is about 300 printed pages.
	maxFieldWords = 100_000
	// maxRemembered bounds the analyser's memory of the words that it has seen.
	maxRemembered = 200_000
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

// An analyser turns records into bleve documents. Its zero value is ready for one goroutine.
type analyser struct {
	terms map[string]string // by word as written: stemming is the dearest step
	words int               // how many it has analysed
	// spellings gathers the words that have accents, from all the fields of one record.
	spellings []string
}

func (a *analyser) term(written string) string {
	term, ok := a.terms[written]
	if !ok {
		if a.terms == nil || len(a.terms) >= maxRemembered {
			a.terms = map[string]string{}
		}
		term = termOf(italian.Fold(written))
		a.terms[strings.Clone(written)] = term
	}
	return term
}

// text analyses the values of a text field. Stop words are indexed, since phrases need them.
func (a *analyser) text(name string, values []string) *field {
	f := &field{
		name:    name,
		options: bleve.IndexField | bleve.IncludeTermVectors,
		terms:   bleve.TokenFrequencies{},
	}
	position := 0
	for _, value := range values {
		for w := range italian.Words(value) {
			if position++; len(w.Text) > maxWordBytes || f.length >= maxFieldWords {
				continue
			}
			term := a.term(w.Text)
			if utf8.RuneCountInString(w.Text) < len(w.Text) {
				a.spellings = append(a.spellings, spellingTerm(wordOf(term), w.Text))
			}
			t := f.add(term)
			t.Locations = append(t.Locations, &bleve.TokenLocation{Position: position})
		}
		position += valueGap
	}
	a.words += f.length
	return f
}

// keywords makes a field whose values are matched whole.
func keywords(name string, values []string) *field {
	f := &field{name: name, options: bleve.IndexField, terms: bleve.TokenFrequencies{}}
	for _, value := range values {
		if value != "" {
			f.add(value)
		}
	}
	return f
}

// stored makes a field that is kept but not searched.
func stored(name, value string) *field {
	return &field{name: name, options: bleve.StoreField, value: []byte(value)}
}

// A field is a [bleve.Field] that is already analysed.
type field struct {
	name    string
	options bleve.FieldIndexingOptions
	value   []byte
	terms   bleve.TokenFrequencies
	length  int
}

func (f *field) add(term string) *bleve.TokenFreq {
	t := f.terms[term]
	if t == nil {
		t = &bleve.TokenFreq{Term: []byte(term)}
		f.terms[term] = t
	}
	t.SetFrequency(t.Frequency() + 1)
	f.length++
	return t
}

func (f *field) Name() string                                     { return f.name }
func (f *field) Value() []byte                                    { return f.value }
func (f *field) ArrayPositions() []uint64                         { return nil }
func (f *field) EncodedFieldType() byte                           { return 't' }
func (f *field) Analyze()                                         {}
func (f *field) Options() bleve.FieldIndexingOptions              { return f.options }
func (f *field) AnalyzedLength() int                              { return f.length }
func (f *field) AnalyzedTokenFrequencies() bleve.TokenFrequencies { return f.terms }
func (f *field) NumPlainTextBytes() uint64                        { return 0 }
func (f *field) Size() int                                        { return 0 }
