package segment

import (
	"cmp"
	"encoding/binary"
	"maps"
	"slices"
	"strings"
)

// A Builder gathers documents for a segment. Its zero value is ready for one goroutine.
type Builder struct {
	writer
	documents uint32
	fields    map[string]*Field
	texts     []string // of words
	sorted    []occurrence
	lastSize  int
}

// A Field gathers the terms of one field, for whichever document the builder has last started.
type Field struct {
	builder *Builder
	// Terms are numbered as they come, from 1.
	ofKeyword   map[string]uint32
	ofWord      []uint32
	terms       []term
	occurrences []occurrence
	lengths     []uint32 // by document, in words
}

type term struct {
	text  string
	start uint64 // its first bytes, which decide most comparisons
	// next counts its occurrences, and then says where the next one goes when they are sorted.
	next, number uint32
}

type occurrence struct{ term, doc, position uint32 }

// Start begins the next document. No other in the segment may have its identifier.
func (b *Builder) Start(id string, row []byte) {
	if b.documents == 0 {
		b.pending = make([]byte, 0, b.lastSize+b.lastSize/8)
	}
	b.document([]byte(id), row)
	b.documents++
}

// Field returns the field of a name. It serves for every segment that the builder makes, and takes
// either words or keywords.
func (b *Builder) Field(name string) *Field {
	f := b.fields[name]
	if f == nil {
		if b.fields == nil {
			b.fields = map[string]*Field{}
		}
		f = &Field{builder: b, ofKeyword: map[string]uint32{}}
		b.fields[name] = f
	}
	return f
}

// A Word stands for the text of a term, in every field and segment of one builder. Most words recur, and
// an array finds them several times faster than a map.
type Word uint32

// NewWord returns a word for a text that has none yet. The builder keeps it for good.
func (b *Builder) NewWord(text string) Word {
	b.texts = append(b.texts, text)
	return Word(len(b.texts) - 1)
}

// Word adds a word at a position, which must be past those that the document's field has so far.
func (f *Field) Word(w Word, position uint32) {
	b := f.builder
	f.ofWord, f.lengths = extend(f.ofWord, int(w)+1), extend(f.lengths, int(b.documents))
	if f.ofWord[w] == 0 {
		f.ofWord[w] = f.newTerm(b.texts[w])
	}
	f.occurrences = append(f.occurrences, occurrence{f.ofWord[w] - 1, b.documents - 1, position})
	f.lengths[b.documents-1]++
}

func extend(list []uint32, length int) []uint32 {
	if len(list) >= length {
		return list
	}
	return append(list, make([]uint32, length-len(list))...)
}

// Keyword adds a term that has no position. It may be given twice, and is left out if it is empty.
func (f *Field) Keyword(text string) {
	if text == "" {
		return
	}
	number := f.ofKeyword[text]
	if number == 0 {
		number = f.newTerm(text)
		f.ofKeyword[text] = number
	}
	f.occurrences = append(f.occurrences, occurrence{number - 1, f.builder.documents - 1, 0})
}

func (f *Field) newTerm(text string) (number uint32) {
	var start [8]byte
	copy(start[:], text)
	number = uint32(len(f.terms))
	f.terms = append(f.terms, term{text: text, start: binary.BigEndian.Uint64(start[:]), number: number})
	return number + 1
}

// Build returns the segment of the documents so far, and starts afresh.
func (b *Builder) Build() *Segment {
	b.endDocuments()
	for _, name := range slices.Sorted(maps.Keys(b.fields)) {
		if f := b.fields[name]; len(f.terms) > 0 {
			f.write()
			b.endField(name)
		}
	}
	_ = b.end()             // nothing is written out
	s, _ := read(b.pending) // it is whole
	b.lastSize, b.documents, b.writer = len(b.pending), 0, writer{}
	return s
}

// write sorts the occurrences by term, and so inverts the field. It leaves the field empty.
func (f *Field) write() {
	b := f.builder
	sorted := slices.Grow(b.sorted[:0], len(f.occurrences))[:len(f.occurrences)]
	for _, o := range f.occurrences {
		f.terms[o.term].next++
	}
	order := slices.Clone(f.terms)
	slices.SortFunc(order, func(a, b term) int {
		if a.start != b.start {
			return cmp.Compare(a.start, b.start)
		}
		return strings.Compare(a.text, b.text)
	})
	var total uint32
	for _, t := range order {
		f.terms[t.number].next, total = total, total+t.next
	}
	for _, o := range f.occurrences {
		sorted[f.terms[o.term].next] = o
		f.terms[o.term].next++
	}
	b.sorted = sorted
	for _, t := range order {
		f.writePostings(sorted[:t.next])
		endTerm(&b.writer, t.text)
		sorted = sorted[t.next:]
	}
	clear(f.ofKeyword)
	clear(f.ofWord)
	clear(f.terms)
	f.terms, f.occurrences, f.lengths = f.terms[:0], f.occurrences[:0], f.lengths[:0]
}

func (f *Field) writePostings(ofTerm []occurrence) {
	w, hasWords := &f.builder.writer, len(f.lengths) > 0
	for i, o := range ofTerm {
		if i == 0 || ofTerm[i-1].doc != o.doc {
			var length uint32
			if hasWords {
				length = f.lengths[o.doc]
			}
			w.posting(o.doc)
			w.block = binary.AppendUvarint(w.block, uint64(length))
		}
		if hasWords {
			position := uint64(o.position) << 1
			if i+1 < len(ofTerm) && ofTerm[i+1].doc == o.doc {
				position |= 1
			}
			w.block = binary.AppendUvarint(w.block, position)
		}
	}
}
