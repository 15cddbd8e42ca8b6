package webpage

import (
	"bytes"
	"regexp"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
)

var (
	headerCharset = regexp.MustCompile(`(?i)charset\s*=\s*["']?([\w:.-]+)`)
	markupCharset = regexp.MustCompile(
		`(?i)<(?:meta\s[^>]*?charset|\?xml\s[^>]*?encoding)\s*=\s*["']?\s*([\w:.-]+)`)
)

// Decode returns a page in UTF-8. Declarations are often wrong, so the bytes speak first: what
// reads as UTF-8 is UTF-8. Then come contentType, the page's own declaration, and Windows-1252.
// Decoding a second time changes nothing, and a PDF passes untouched.
func Decode(data []byte, contentType string) []byte {
	if IsPDF(data) {
		return data
	}
	if enc := utf16Of(data); enc != nil {
		if decoded, err := enc.NewDecoder().Bytes(data); err == nil {
			data = decoded
		}
	}
	data = bytes.TrimPrefix(data, []byte("\ufeff"))
	if utf8.Valid(data) {
		return data
	}
	repaired, mostlyUTF8 := repair(data)
	if mostlyUTF8 {
		return repaired
	}
	enc := legacy(headerCharset.FindSubmatch([]byte(contentType)))
	if enc == nil {
		enc = legacy(markupCharset.FindSubmatch(data))
	}
	if enc != nil {
		if decoded, err := enc.NewDecoder().Bytes(data); err == nil {
			return decoded
		}
	}
	return repaired
}

// IsPDF goes by the bytes, since servers label PDFs in many ways. A script's warnings may come
// before the signature; then the end must be a PDF's too, or this is a page about PDFs.
func IsPDF(data []byte) bool {
	const margin = 1024
	before, _, signed := bytes.Cut(data[:min(len(data), margin)], []byte("%PDF-"))
	return signed && (!bytes.Contains(before, []byte("<")) ||
		bytes.HasSuffix(bytes.TrimRight(data, "\x00\r\n "), []byte("%%EOF")))
}

// utf16Of recognises UTF-16 by its byte-order mark, or by how it writes the first "<".
func utf16Of(data []byte) encoding.Encoding {
	switch string(data[:min(2, len(data))]) {
	case "\xff\xfe", "<\x00":
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case "\xfe\xff", "\x00<":
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}

// legacy returns the declared encoding, unless it is unknown or the bytes have disproved it.
func legacy(declaration [][]byte) encoding.Encoding {
	if declaration == nil {
		return nil
	}
	enc, err := htmlindex.Get(string(declaration[1]))
	if err != nil {
		return nil
	}
	switch name, _ := htmlindex.Name(enc); name {
	case "utf-8", "utf-16le", "utf-16be", "replacement":
		return nil
	}
	return enc
}

// repair keeps what is valid UTF-8 and reads every other byte as Windows-1252.
func repair(data []byte) (repaired []byte, mostlyUTF8 bool) {
	repaired = make([]byte, 0, len(data)+len(data)/16)
	balance := 0
	for len(data) > 0 {
		if data[0] < utf8.RuneSelf {
			repaired, data = append(repaired, data[0]), data[1:]
			continue
		}
		r, size := utf8.DecodeRune(data)
		if size > 1 {
			balance++
		} else if r == utf8.RuneError {
			r = charmap.Windows1252.DecodeByte(data[0])
			balance--
		}
		repaired, data = utf8.AppendRune(repaired, r), data[size:]
	}
	return repaired, balance > 0
}

// MarkUTF8 puts a byte-order mark before a decoded page that needs one to be saved as a file,
// because it declares another character set or none.
func MarkUTF8(page []byte) []byte {
	declared := markupCharset.FindSubmatch(page)
	if IsPDF(page) || utf8.RuneCount(page) == len(page) || declared != nil && legacy(declared) == nil {
		return page
	}
	return append([]byte("\ufeff"), page...)
}
