package store

import (
	"encoding/binary"
	"errors"
	"time"

	"github.com/dottrina/dottrina/record"
)

// Descriptions and provenance are stored as runs of fields: a number is an unsigned varint, and a
// string is its length and its bytes. A word (*) is its place in commonWords, or 0 and a string.
// JSON would cost more than all the rest of serving a record.
//
//	description  flags sortTitle values [links], each count {term* text scheme* lang* flags}
//	provenance   count {baseURL identifier datestamp namespace* harvested flags}
//
// Bit 0 of the flags is BranchAutomatic, Automatic and Altered in turn. Later fields go at the end.

var errDamaged = errors.New("a stored record is damaged")

// commonWords is part of the store's format: it may grow only at its end, and up to 128 entries.
var commonWords = [...]string{
	1: "", "it", "en",
	"title", "creator", "contributor", "subject", "description", "publisher", "date", "type", "format",
	"identifier", "source", "language", "relation", "coverage", "rights", "alternative", "abstract",
	"tableOfContents", "issued", "bibliographicCitation", "isPartOf", "hasPart", "references",
	"DDC", "UDC", "LCC", "LCSH", "DoGi", "DoGi70-99", "W3CDTF", "MARCGenre", "DCMIType", "IMT", "RFC1766",
	"URI", "ISBN", "ISSN", "DOI", "SBN", "DCMICite", "info:ofi/fmt:kev:mtx:ctx",
	"info:lc/xmlns/marcxchange-v2", "http://www.loc.gov/MARC21/slim", "urn:dottrina:qdc:1",
	"http://www.openarchives.org/OAI/2.0/oai_dc/", "urn:dottrina:dogi:1", "http://www.w3.org/1999/xhtml",
}

var wordPlaces = func() map[string]byte {
	places := map[string]byte{}
	for i, word := range commonWords[1:] {
		places[word] = byte(i + 1)
	}
	return places
}()

func appendWord(dst []byte, word string) []byte {
	if word == "" {
		return append(dst, 1)
	}
	if place, ok := wordPlaces[word]; ok {
		return append(dst, place)
	}
	return appendStrings(append(dst, 0), word)
}

func appendStrings(dst []byte, fields ...string) []byte {
	for _, s := range fields {
		dst = append(binary.AppendUvarint(dst, uint64(len(s))), s...)
	}
	return dst
}

func appendFlag(dst []byte, set bool) []byte {
	if set {
		return append(dst, 1)
	}
	return append(dst, 0)
}

func encodeDescription(r *record.Record) []byte {
	size := len(r.SortTitle) + 8 + 24*len(r.Links)
	for _, v := range r.DC {
		size += len(v.Text) + 6
	}
	dst := appendStrings(appendFlag(make([]byte, 0, size), r.BranchAutomatic), r.SortTitle)
	if dst = appendValues(dst, r.DC); len(r.Links) > 0 {
		dst = appendValues(dst, r.Links)
	}
	return dst
}

func appendValues(dst []byte, values []record.Value) []byte {
	dst = binary.AppendUvarint(dst, uint64(len(values)))
	for _, v := range values {
		dst = appendStrings(appendWord(dst, string(v.Term)), v.Text)
		dst = appendFlag(appendWord(appendWord(dst, string(v.Scheme)), v.Lang), v.Automatic)
	}
	return dst
}

func encodeProvenance(chain []record.Origin) []byte {
	dst := binary.AppendUvarint(make([]byte, 0, 128), uint64(len(chain)))
	for _, o := range chain {
		dst = appendWord(appendStrings(dst, o.BaseURL, o.Identifier, o.Datestamp), o.Namespace)
		dst = appendFlag(binary.AppendUvarint(dst, uint64(max(o.Harvested.Unix(), 0))), o.Altered)
	}
	return dst
}

// A decoder hands out substrings of one string. After a fault it gives zero values.
type decoder struct {
	rest string
	err  error
}

func (d *decoder) number() uint64 {
	var n uint64
	for i := 0; i < len(d.rest) && i < binary.MaxVarintLen64; i++ {
		n |= uint64(d.rest[i]&0x7f) << (7 * i)
		if d.rest[i] < 0x80 {
			d.rest = d.rest[i+1:]
			return n
		}
	}
	d.rest, d.err = "", errDamaged
	return 0
}

// length reads a number that cannot exceed what is left to read.
func (d *decoder) length() int {
	n := d.number()
	if n > uint64(len(d.rest)) {
		d.rest, d.err = "", errDamaged
		return 0
	}
	return int(n)
}

func (d *decoder) string() string {
	n := d.length()
	s := d.rest[:n]
	d.rest = d.rest[n:]
	return s
}

func (d *decoder) word() string {
	switch place := d.number(); {
	case place == 0:
		return d.string()
	case place < uint64(len(commonWords)):
		return commonWords[place]
	}
	d.rest, d.err = "", errDamaged
	return ""
}

func (d *decoder) flag() bool { return d.number()&1 != 0 }

func decodeDescription(data []byte, r *record.Record) error {
	d := decoder{rest: string(data)}
	r.BranchAutomatic, r.SortTitle = d.flag(), d.string()
	if r.DC = d.values(); d.rest != "" {
		r.Links = append(r.Links, d.values()...)
	}
	return d.err
}

func (d *decoder) values() []record.Value {
	n := d.length()
	values := make([]record.Value, n, n+1) // and room for a related record
	for i := range values {
		values[i] = record.Value{
			Term: record.Term(d.word()), Text: d.string(), Scheme: record.Scheme(d.word()),
			Lang: d.word(), Automatic: d.flag(),
		}
	}
	return values
}

func decodeProvenance(data []byte) ([]record.Origin, error) {
	d := decoder{rest: string(data)}
	chain := make([]record.Origin, d.length())
	for i := range chain {
		o := record.Origin{
			BaseURL: d.string(), Identifier: d.string(), Datestamp: d.string(), Namespace: d.word(),
		}
		if seconds := d.number(); seconds > 0 {
			o.Harvested = time.Unix(int64(seconds), 0).UTC()
		}
		o.Altered = d.flag()
		chain[i] = o
	}
	return chain, d.err
}
