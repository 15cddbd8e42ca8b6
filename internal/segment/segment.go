// Package segment is the file format of the search index, as a plug-in of bleve's scorch engine.
//
// Scorch keeps the snapshots, the deletions and the commits, and decides what to merge. Its own format,
// zap, builds a bitmap and an automaton's path for every term of every segment, and again at each merge.
// Most terms of a catalogue are rare, so that is too slow to keep up with swish-e. Here a term costs a
// few bytes in a sorted list.
//
// A segment is written once, from start to end. Numbers in tables are 8 bytes, little-endian; the others
// are varints. A string is its length and its bytes.
//
//	segment   document* documentTable idTable field* contents position(contents) CRC-32
//	document  id row
//	field     term* termTable
//	term      text count block*              in the order of their texts
//	block     lastDocument size posting*     documents are differences from the one before
//	posting   document length position*      a position's low bit says that another follows
//	contents  count position(documentTable) fields {name count position(termTable)}
//
// A table has the position of each entry, and then that of the end. The idTable is a hash table.
package segment

import (
	"encoding/binary"
	"errors"
	"hash/crc32"
	"slices"

	"github.com/cespare/xxhash/v2"
)

// A Segment is some documents, numbered from 0, and the postings of their terms. It never changes.
//
// It trusts its bytes: whoever opens a file checks the CRC first. Damage may make a method panic.
type Segment struct {
	data      []byte
	documents table
	ids       []byte
	fields    map[string]table
}

// A table finds the entries of a list by their number.
type table struct{ data, positions []byte }

func (t table) len() int { return max(len(t.positions)/8-1, 0) }

func (t table) entry(i int) reader {
	return t.data[binary.LittleEndian.Uint64(t.positions[8*i:]):binary.LittleEndian.Uint64(t.positions[8*i+8:])]
}

// A reader is the bytes that are yet to be read.
type reader []byte

func (r *reader) number() uint64 {
	b := *r
	if b[0] < 0x80 {
		*r = b[1:]
		return uint64(b[0])
	}
	n, size := binary.Uvarint(b)
	*r = b[max(size, 1):]
	return n
}

func (r *reader) take(size uint64) (taken []byte) {
	taken, *r = (*r)[:size:size], (*r)[size:]
	return taken
}

func (r *reader) string() []byte { return r.take(r.number()) }

const trailerSize = 8 + crc32.Size

var errDamaged = errors.New("not a whole segment")

func read(data []byte) (s *Segment, err error) {
	defer func() {
		if recover() != nil {
			s, err = nil, errDamaged
		}
	}()
	data = slices.Clip(data)
	contents := reader(data[binary.LittleEndian.Uint64(data[len(data)-trailerSize:]) : len(data)-trailerSize])
	var rest reader
	nextTable := func() table {
		count := contents.number()
		rest = data[contents.number():]
		return table{data, rest.take(8 * (count + 1))}
	}
	s = &Segment{data: data, documents: nextTable(), fields: map[string]table{}}
	s.ids = rest.take(8 * uint64(idSlots(s.Len())))
	for range contents.number() {
		name := string(contents.string())
		s.fields[name] = nextTable()
	}
	return s, nil
}

// Len is the number of documents, deleted ones included.
func (s *Segment) Len() int { return s.documents.len() }

// Document returns what was given to [Builder.Start]. Like all bytes from a segment, it is valid only
// while the segment is open.
func (s *Segment) Document(doc uint32) (id, row []byte) {
	entry := s.documents.entry(int(doc))
	id = entry.string()
	return id, entry
}

// A slot of the idTable has the high half of an identifier's hash, and its document's number from 1.
// An identifier whose slot is taken goes in the next free one.
func idSlots(documents int) int { return documents*2 + 1 }

func firstSlot(hash uint64, slots int) int { return int(hash >> 32 * uint64(slots) >> 32) }

// Find returns the document that has an identifier.
func (s *Segment) Find(id string) (doc uint32, ok bool) {
	hash := xxhash.Sum64String(id)
	for i, slots := firstSlot(hash, len(s.ids)/8), len(s.ids)/8; ; i = (i + 1) % slots {
		slot := binary.LittleEndian.Uint64(s.ids[8*i:])
		if slot == 0 {
			return 0, false
		}
		if doc = uint32(slot) - 1; slot>>32 == hash>>32 {
			if found, _ := s.Document(doc); string(found) == id {
				return doc, true
			}
		}
	}
}
