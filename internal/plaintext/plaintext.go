// Package plaintext reads text files as people save them: gzipped or not, in UTF-8, in UTF-16 with
// a byte-order mark, or in Windows-1252.
package plaintext

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"iter"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// maxSize bounds a line, and a text that is read whole.
const maxSize = 256 << 20

// ReadAll returns a whole text in UTF-8.
func ReadAll(r io.Reader) ([]byte, error) {
	r, err := open(r)
	if err != nil {
		return nil, err
	}
	switch text, err := io.ReadAll(io.LimitReader(r, maxSize+1)); {
	case err != nil:
		return nil, fmt.Errorf("cannot read: %w", err)
	case len(text) > maxSize:
		return nil, fmt.Errorf("the text is larger than %d MB: split it", maxSize>>20)
	default:
		return mend(text)
	}
}

// A Line is valid until the next is read.
type Line struct {
	Number int // from 1
	Text   []byte
}

// Lines yields, in UTF-8 and trimmed, the lines that are not blank. An error is the last thing it yields.
func Lines(r io.Reader) iter.Seq2[Line, error] {
	return func(yield func(Line, error) bool) {
		r, err := open(r)
		if err != nil {
			yield(Line{}, err)
			return
		}
		scanner := bufio.NewScanner(r)
		scanner.Buffer(nil, maxSize)
		scanner.Split(scanLines)
		number := 1
		// After a read error, the scanner hands out the part of a line that it had.
		for ; scanner.Scan() && scanner.Err() == nil; number++ {
			text, err := mend(scanner.Bytes())
			if err != nil {
				yield(Line{}, fmt.Errorf("line %d: %w", number, err))
				return
			}
			// Files joined with cat keep their byte-order marks, and DOS ended a file with Ctrl-Z.
			if text = bytes.Trim(text, " \t\r\ufeff\x1a"); len(text) > 0 && !yield(Line{number, text}, nil) {
				return
			}
		}
		if err := scanner.Err(); err != nil {
			yield(Line{}, fmt.Errorf("cannot read past line %d: %w", number-1, err))
		}
	}
}

// scanLines also ends a line at a lone carriage return, as some Mac programs do.
func scanLines(data []byte, atEOF bool) (advance int, text []byte, err error) {
	if i := bytes.IndexAny(data, "\r\n"); i >= 0 && i+1 < len(data) && data[i] == '\r' && data[i+1] != '\n' {
		return i + 1, data[:i], nil
	}
	return bufio.ScanLines(data, atEOF)
}

func open(r io.Reader) (io.Reader, error) {
	in := bufio.NewReader(r)
	magic, err := in.Peek(2)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, fmt.Errorf("cannot read: %w", err)
	}
	if r = in; string(magic) == "\x1f\x8b" {
		if r, err = gzip.NewReader(in); err != nil {
			return nil, fmt.Errorf("damaged gzip file: %w", err)
		}
	}
	return transform.NewReader(r, unicode.BOMOverride(transform.Nop)), nil
}

// mend reads as Windows-1252 the bytes that are not UTF-8, and keeps those that are.
func mend(text []byte) ([]byte, error) {
	if bytes.IndexByte(text, 0) >= 0 {
		return nil, errors.New("this is binary data, or UTF-16 with no byte-order mark: give text in UTF-8")
	}
	if utf8.Valid(text) {
		return text, nil
	}
	mended := make([]byte, 0, len(text)+8)
	for len(text) > 0 {
		r, size := utf8.DecodeRune(text)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(text[0])
		}
		mended, text = utf8.AppendRune(mended, r), text[size:]
	}
	return mended, nil
}
