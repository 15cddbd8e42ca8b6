package segment

import (
	"encoding/binary"
	"hash/crc32"
	"io"

	"github.com/cespare/xxhash/v2"
)

// A writer makes a segment from its parts, which it must be given in the order of the file.
type writer struct {
	out     io.Writer // nil leaves the whole segment in pending
	err     error
	pending []byte
	written uint64
	crc     uint32

	positions []byte // the table of the list that is being written
	hashes    []uint64
	// The two parts of the contents.
	documentEntry, fieldEntries []byte
	fieldCount                  uint64

	// The postings of the current term: its full blocks, and the open one.
	blocks, block  []byte
	postings       int
	doc, blockLast uint32
}

func appendString[T string | []byte](dst []byte, s T) []byte {
	return append(binary.AppendUvarint(dst, uint64(len(s))), s...)
}

func (w *writer) position() uint64 { return w.written + uint64(len(w.pending)) }

// startEntry notes in the table that an entry begins here.
func (w *writer) startEntry() {
	const enough = 1 << 20
	if w.out != nil && len(w.pending) > enough {
		w.flush()
	}
	w.positions = binary.LittleEndian.AppendUint64(w.positions, w.position())
}

func (w *writer) flush() {
	if w.err == nil {
		_, w.err = w.out.Write(w.pending)
	}
	w.crc = crc32.Update(w.crc, crc32.IEEETable, w.pending)
	w.written, w.pending = w.position(), w.pending[:0]
}

// endTable writes the table, and appends to a part of the contents where it is.
func (w *writer) endTable(contents []byte) []byte {
	contents = binary.AppendUvarint(contents, uint64(len(w.positions)/8))
	w.startEntry()
	contents = binary.AppendUvarint(contents, w.position())
	w.pending, w.positions = append(w.pending, w.positions...), w.positions[:0]
	return contents
}

func (w *writer) document(id, row []byte) {
	w.startEntry()
	w.pending = append(appendString(w.pending, id), row...)
	w.hashes = append(w.hashes, xxhash.Sum64(id))
}

func (w *writer) endDocuments() {
	w.documentEntry = w.endTable(w.documentEntry)
	slots := make([]uint64, idSlots(len(w.hashes)))
	for doc, hash := range w.hashes {
		i := firstSlot(hash, len(slots))
		for slots[i] != 0 {
			i = (i + 1) % len(slots)
		}
		slots[i] = hash>>32<<32 | uint64(doc+1)
	}
	for _, slot := range slots {
		w.pending = binary.LittleEndian.AppendUint64(w.pending, slot)
	}
}

// posting adds a document to the current term. The caller appends the rest of the posting to w.block.
func (w *writer) posting(doc uint32) {
	if w.postings%blockSize == 0 && w.postings > 0 {
		w.endBlock()
	}
	w.block = binary.AppendUvarint(w.block, uint64(doc-w.doc))
	w.doc = doc
	w.postings++
}

func (w *writer) endBlock() {
	w.blocks = appendString(binary.AppendUvarint(w.blocks, uint64(w.doc-w.blockLast)), w.block)
	w.block, w.blockLast = w.block[:0], w.doc
}

// endTerm writes the postings since the last term, if there are any, under a text.
func endTerm[T string | []byte](w *writer, text T) {
	if w.postings == 0 {
		return
	}
	w.endBlock()
	w.startEntry()
	w.pending = append(binary.AppendUvarint(appendString(w.pending, text), uint64(w.postings)), w.blocks...)
	w.blocks, w.postings, w.doc, w.blockLast = w.blocks[:0], 0, 0, 0
}

func (w *writer) endField(name string) {
	w.fieldEntries = w.endTable(appendString(w.fieldEntries, name))
	w.fieldCount++
}

// end finishes the segment. Its checksum is big-endian, as in bleve's own files.
func (w *writer) end() error {
	start := w.position()
	w.pending = binary.AppendUvarint(append(w.pending, w.documentEntry...), w.fieldCount)
	w.pending = append(w.pending, w.fieldEntries...)
	w.pending = binary.LittleEndian.AppendUint64(w.pending, start)
	w.pending = binary.BigEndian.AppendUint32(w.pending, crc32.Update(w.crc, crc32.IEEETable, w.pending))
	if w.out != nil {
		w.flush()
	}
	return w.err
}
