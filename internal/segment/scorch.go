package segment

import (
	"maps"
	"math"
	"slices"

	"github.com/RoaringBitmap/roaring/v2"
	bleve "github.com/blevesearch/bleve_index_api"
	api "github.com/blevesearch/scorch_segment_api/v2"
)

// This file lets scorch, and so any of bleve's searchers, read a segment.

// unmetered answers the questions about memory and disk traffic, which only feed scorch's statistics.
type unmetered struct{}

func (unmetered) Size() int             { return 0 }
func (unmetered) BytesRead() uint64     { return 0 }
func (unmetered) BytesWritten() uint64  { return 0 }
func (unmetered) ResetBytesRead(uint64) {}

type scorchSegment struct {
	*Segment
	unmetered
}

func (s scorchSegment) segment() *Segment { return s.Segment }
func (s scorchSegment) Count() uint64     { return uint64(s.Len()) }
func (s scorchSegment) Fields() []string  { return slices.Sorted(maps.Keys(s.fields)) }

func (s scorchSegment) DocID(doc uint64) ([]byte, error) {
	id, _ := s.Document(uint32(doc))
	return slices.Clone(id), nil
}

func (s scorchSegment) DocNumbers(ids []string) (*roaring.Bitmap, error) {
	docs := roaring.New()
	for _, id := range ids {
		if doc, ok := s.Find(id); ok {
			docs.Add(doc)
		}
	}
	return docs, nil
}

func (s scorchSegment) VisitStoredFields(doc uint64, visit api.StoredFieldValueVisitor) error {
	if id, row := s.Document(uint32(doc)); visit("_id", 't', id, nil) {
		visit("_row", 't', row, nil)
	}
	return nil
}

func (s scorchSegment) Dictionary(field string) (api.TermDictionary, error) {
	return dictionary{s.Terms(field), field}, nil
}

type dictionary struct {
	Terms
	field string
}

func (d dictionary) Cardinality() int { return d.len() }

func (d dictionary) Contains(term []byte) (bool, error) {
	return d.Postings(string(term)).Count > 0, nil
}

func (d dictionary) PostingsList(
	term []byte, except *roaring.Bitmap, _ api.PostingsList,
) (api.PostingsList, error) {
	return &cursor{postings: d.Postings(string(term)), except: except, field: d.field}, nil
}

func (d dictionary) AutomatonIterator(a api.Automaton, from, before []byte) api.DictionaryIterator {
	entries := &entries{matcher{Terms: d.Terms, automaton: a, i: d.from(string(from))}, before}
	if a == nil {
		entries.automaton = anything{}
	}
	return entries
}

type anything struct{}

func (anything) Start() int           { return 0 }
func (anything) Accept(int, byte) int { return 0 }
func (anything) IsMatch(int) bool     { return true }
func (anything) CanMatch(int) bool    { return true }

type entries struct {
	matcher
	before []byte
}

func (e *entries) Next() (*bleve.DictEntry, error) {
	text, p := e.next()
	if p.Count == 0 || e.before != nil && string(text) >= string(e.before) {
		return nil, nil //nolint:nilnil // the end, to scorch
	}
	return &bleve.DictEntry{Term: string(text), Count: uint64(p.Count)}, nil
}

// A cursor is, to scorch, a list of postings, its iterator and its current posting.
type cursor struct {
	unmetered
	postings Postings
	except   *roaring.Bitmap
	field    string
}

func (c *cursor) Count() uint64 { return uint64(c.postings.Count) }

func (c *cursor) Iterator(_, _, _ bool, _ api.PostingsIterator) api.PostingsIterator {
	fresh := *c
	return &fresh
}

func (c *cursor) Next() (api.Posting, error) { return c.Advance(0) }

func (c *cursor) Advance(doc uint64) (api.Posting, error) {
	for p := &c.postings; p.Seek(uint32(doc)); {
		if c.except == nil || !c.except.Contains(p.Doc) {
			return c, nil
		}
	}
	return nil, nil //nolint:nilnil // the end, to scorch
}

func (c *cursor) Number() uint64    { return uint64(c.postings.Doc) }
func (c *cursor) Frequency() uint64 { return uint64(max(c.postings.Frequency, 1)) }
func (c *cursor) Norm() float64     { return 1 / math.Sqrt(float64(max(c.postings.Length, 1))) }

func (c *cursor) Locations() (all []api.Location) {
	for position := range c.postings.Positions() {
		all = append(all, location{field: c.field, position: position})
	}
	return all
}

type location struct {
	unmetered
	field    string
	position uint32
}

func (l location) Field() string          { return l.field }
func (l location) Pos() uint64            { return uint64(l.position) }
func (location) Start() uint64            { return 0 }
func (location) End() uint64              { return 0 }
func (location) ArrayPositions() []uint64 { return nil }
