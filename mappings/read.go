package mappings

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"hash/maphash"
	"io"
	"iter"
	"strconv"

	"github.com/klauspost/compress/gzip"
	"golang.org/x/text/encoding/unicode"

	"github.com/dottrina/dottrina/internal/marc"
	"github.com/dottrina/dottrina/internal/sheet"
	"github.com/dottrina/dottrina/record"
)

// Read splits an exported file into records for [Mapper.Map], as it reads. The file may be
// gzipped, and is ISO 2709, CSV, or XML with records at any depth: a collection, one bare record,
// an SRU or OAI-PMH response, or a static repository. A row of CSV becomes an XML element that
// has the names of its columns.
//
// A damaged or oversized record is yielded like any other, for Map to reject. An error is about
// the file as a whole, and comes last.
//
// An Original has an Identifier, to be preferred to that of Map, when it has an OAI-PMH header,
// when it is a MARC record marked as deleted, and when Map would give it the identifier of a
// different record earlier in the file: the second is then "ID~2".
func (m *Mapper) Read(r io.Reader) iter.Seq2[record.Original, error] {
	return func(yield func(record.Original, error) bool) {
		f := &file{mapper: m, yield: yield, seed: maphash.MakeSeed(), seen: map[uint64]sighting{}}
		f.marc.MaxDepth = m.MaxDepth
		if err := f.read(r); err != nil && !f.stopped {
			yield(record.Original{}, err)
		}
	}
}

// A file is the state of one Read.
type file struct {
	mapper  *Mapper
	yield   func(record.Original, error) bool
	stopped bool // the caller wants no more
	count   int
	census  census

	marc marc.Record
	seed maphash.Seed
	seen map[uint64]sighting // by the hash of an identifier, to stay small on millions of records
}

type sighting struct{ content, count uint32 }

// headSize is how much of a file is looked at to tell its format.
const headSize = 64 << 10

func (f *file) read(r io.Reader) error {
	in, err := unwrap(r)
	if err != nil {
		return err
	}
	head, err := in.Peek(headSize)
	start := bytes.TrimLeft(head, " \t\r\n\uFEFF")
	switch {
	case len(start) == 0 && err != nil && !errors.Is(err, io.EOF):
		return fmt.Errorf("reading the file: %w", err)
	case len(start) == 0 && err != nil:
		return errors.New("the file is empty")
	case archiveKind(head) != "":
		// What an archive holds uncompressed would pass for the file itself, with damage around it.
		return errors.New("not ISO 2709, XML or CSV: it is " + archiveKind(head))
	case !marc.IsXML(head) && marc.IsISO2709(head):
		for data, err := range marc.Split(in, f.mapper.window()) {
			if err != nil || !f.emit(record.Original{Data: data}) {
				return err
			}
		}
		return nil
	case marc.IsXML(head), len(start) == 0, bytes.Contains(head, []byte("<?xml")):
		return f.readXML(in)
	}
	if kind := otherKind(start); kind != "" {
		return errors.New("not ISO 2709, XML or CSV: it is " + kind)
	}
	unknown := fmt.Errorf("not ISO 2709, XML or CSV: it starts with %.40q", start)
	if err := f.readCSV(in); !errors.Is(err, sheet.ErrNoTable) {
		return err
	}
	return unknown
}

// unwrap inflates and decodes what the first bytes call for.
func unwrap(r io.Reader) (*bufio.Reader, error) {
	in := bufio.NewReaderSize(r, headSize)
	magic, err := in.Peek(2)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, fmt.Errorf("reading the file: %w", err)
	}
	if string(magic) == "\x1F\x8B" {
		inflated, err := gzip.NewReader(in)
		if err != nil {
			return nil, fmt.Errorf("the gzip file is damaged: %w", err)
		}
		in = bufio.NewReaderSize(gzipReader{inflated}, headSize)
		magic, _ = in.Peek(2) // the next read meets the error again
	}
	order := unicode.LittleEndian
	switch {
	case len(magic) < 2:
		return in, nil
	case string(magic) == "\xFE\xFF", magic[0] == 0 && magic[1] != 0:
		order = unicode.BigEndian
	case string(magic) != "\xFF\xFE" && (magic[0] == 0 || magic[1] != 0):
		return in, nil
	}
	return bufio.NewReaderSize(unicode.UTF16(order, unicode.UseBOM).NewDecoder().Reader(in), headSize), nil
}

// A gzipReader says what its errors mean.
type gzipReader struct{ io.Reader }

func (g gzipReader) Read(p []byte) (int, error) {
	n, err := g.Reader.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		err = fmt.Errorf("the gzip file is cut off or damaged: %w", err)
	}
	return n, err
}

// archiveKind names the archive that a file is, or returns "".
func archiveKind(head []byte) string {
	const tarMagicAt = 257
	switch tar := head[min(len(head), tarMagicAt):]; {
	case bytes.HasPrefix(head, []byte("PK\x03\x04")):
		return "a ZIP archive or an office document; unpack it, or save it as CSV"
	case bytes.HasPrefix(tar, []byte("ustar\x00")), bytes.HasPrefix(tar, []byte("ustar  \x00")):
		return "a tar archive; unpack it"
	}
	return ""
}

// otherKind names the files that people take for an export, or returns "".
func otherKind(start []byte) string {
	for magic, kind := range map[string]string{
		"\xD0\xCF\x11\xE0": "an Excel 97 or Word file; save it as CSV",
		"7z\xBC\xAF":       "a 7-Zip archive; unpack it",
		"Rar!\x1A":         "a RAR archive; unpack it",
		"\xFD7zXZ":         "compressed with xz; unpack it",
		"%PDF":             "a PDF document",
		"=LDR":             "MARC as text; compile it to ISO 2709 or MARCXML first",
		"{":                "JSON",
		"[{":               "JSON",
	} {
		if bytes.HasPrefix(start, []byte(magic)) {
			return kind
		}
	}
	return ""
}

// emit hands one record to the caller, and reports whether to go on.
func (f *file) emit(o record.Original) bool {
	if o.Identifier == "" && !o.Deleted {
		f.identify(&o)
	}
	f.census.take(f.mapper, o.Data)
	f.count++
	f.stopped = f.stopped || !f.yield(o, nil)
	return !f.stopped
}

// identify names the records that Map, seeing one at a time, cannot. Real exports give one 001
// to different records, and the later would replace the earlier.
func (f *file) identify(o *record.Original) {
	id, deleted := f.ownIdentifier(o.Data)
	switch {
	case id == "":
		return
	case deleted:
		*o = record.Original{Identifier: id, Deleted: true}
		delete(f.seen, maphash.String(f.seed, id))
		return
	}
	key, content := maphash.String(f.seed, id), uint32(maphash.Bytes(f.seed, o.Data))
	switch first, ok := f.seen[key]; {
	case !ok:
		f.seen[key] = sighting{content, 1}
	case first.content != content:
		first.count++
		f.seen[key] = first
		o.Identifier = id + "~" + strconv.Itoa(int(first.count))
	}
}

// ownIdentifier returns the identifier that Map will give, with as little of its work as it can.
func (f *file) ownIdentifier(data []byte) (id string, deleted bool) {
	if f.mapper.table == nil && !bytes.HasPrefix(data, []byte(rowStart)) {
		if id = marc.LiveControlNumber(data); id != "" {
			return id, false
		}
		if f.mapper.checkSize(data) == nil && f.marc.Parse(data) == nil && f.marc.ControlNumber() != "" {
			return f.marc.ControlNumber(), f.marc.Deleted()
		}
	}
	if id = f.mapper.keyOf(data); id != "" {
		return id, false
	}
	result, _ := f.mapper.Map(data)
	return result.Identifier, false
}
