package segment

import (
	"bytes"
	"io"
	"maps"
	"math"
	"slices"

	"github.com/RoaringBitmap/roaring/v2"
	api "github.com/blevesearch/scorch_segment_api/v2"
)

// dropped is the new number of a deleted document, as scorch expects it.
const dropped = math.MaxUint64

// A merger writes the live documents of some segments as one.
type merger struct {
	writer
	segments []*Segment
	numbers  [][]uint64 // the new number of each document of each
	cancel   <-chan struct{}
}

func merge(
	out io.Writer, segments []*Segment, deleted []*roaring.Bitmap, cancel <-chan struct{},
) (numbers [][]uint64, size uint64, err error) {
	m := merger{writer: writer{out: out}, segments: segments, cancel: cancel}
	fields := map[string]table{}
	for i, s := range segments {
		m.copyDocuments(s, deleted[i])
		maps.Copy(fields, s.fields)
	}
	m.endDocuments()
	for _, name := range slices.Sorted(maps.Keys(fields)) {
		if err := m.mergeField(name); err != nil {
			return nil, 0, err
		}
	}
	err = m.end()
	return m.numbers, m.position(), err
}

func (m *merger) copyDocuments(s *Segment, deleted *roaring.Bitmap) {
	numbers := make([]uint64, s.Len())
	for doc := range uint32(s.Len()) {
		if numbers[doc] = dropped; deleted == nil || !deleted.Contains(doc) {
			numbers[doc] = uint64(len(m.hashes))
			m.document(s.Document(doc))
		}
	}
	m.numbers = append(m.numbers, numbers)
}

// A head is the first term of a dictionary that has not been merged yet.
type head struct {
	Terms
	numbers  []uint64
	next     int
	text     []byte
	postings Postings // with no Count when the dictionary is done
}

func (h *head) advance() {
	if h.postings = (Postings{}); h.next < h.len() {
		h.text, h.postings = h.at(h.next)
		h.next++
	}
}

func (m *merger) mergeField(name string) error {
	heads := make([]*head, len(m.segments))
	for i, s := range m.segments {
		heads[i] = &head{Terms: s.Terms(name), numbers: m.numbers[i]}
		heads[i].advance()
	}
	for first := firstOf(heads, nil); len(first) > 0; first = firstOf(heads, first[:0]) {
		select {
		case <-m.cancel:
			return api.ErrClosed
		default:
		}
		text := first[0].text
		for _, h := range first {
			for p := &h.postings; p.Next(); {
				if doc := h.numbers[p.Doc]; doc != dropped {
					m.posting(uint32(doc))
					m.block = append(m.block, p.rawDetail()...)
				}
			}
			h.advance()
		}
		endTerm(&m.writer, text)
	}
	m.endField(name)
	return m.err
}

// firstOf appends the heads that have the least term, in the order of their segments.
func firstOf(heads, first []*head) []*head {
	for _, h := range heads {
		if h.postings.Count == 0 {
			continue
		}
		order := -1
		if len(first) > 0 {
			order = bytes.Compare(h.text, first[0].text)
		}
		if order < 0 {
			first = first[:0]
		}
		if order <= 0 {
			first = append(first, h)
		}
	}
	return first
}
