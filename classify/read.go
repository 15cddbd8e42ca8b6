package classify

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"iter"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
	"golang.org/x/text/unicode/norm"
)

// ErrBadLine is wrapped by the error of a line that is not the JSON object expected.
var ErrBadLine = errors.New(`expected one JSON object a line, such as {"text": "…"}`)

// ReadExamples reads JSON Lines with the fields of [Example], and passes over other fields.
//
// The input may be gzipped. It is UTF-8, or UTF-16 with a byte-order mark; bytes that are neither
// are read as Windows-1252.
func ReadExamples(r io.Reader) ([]Example, error) {
	var examples []Example
	for l, err := range lines(r) {
		if err != nil {
			return nil, err
		}
		e, err := l.example()
		if err != nil {
			return nil, err
		}
		if e.Label == "" {
			return nil, fmt.Errorf(`line %d has no "label": give it one or remove it`, l.number)
		}
		examples = append(examples, e)
	}
	return examples, nil
}

// ReadTexts yields the "text" of each JSON line, as soon as it has read it. It goes on after an
// error that is an [ErrBadLine]. Encodings are those of [ReadExamples].
func ReadTexts(r io.Reader) iter.Seq2[string, error] {
	return func(yield func(string, error) bool) {
		for l, err := range lines(r) {
			var e Example
			if err == nil {
				e, err = l.example()
			}
			if !yield(e.Text, err) {
				return
			}
		}
	}
}

// ReadText reads all that r holds as one plain text, without its blank lines. Encodings are those
// of [ReadExamples].
func ReadText(r io.Reader) (string, error) {
	var text strings.Builder
	for l, err := range lines(r) {
		if err != nil {
			return "", err
		}
		text.Write(l.text)
		text.WriteByte('\n')
	}
	return text.String(), nil
}

type line struct {
	number int
	text   []byte
}

const maxLine = 256 << 20

// lines yields, in UTF-8, the lines that are not blank. An error is the last thing it yields.
func lines(r io.Reader) iter.Seq2[line, error] {
	return func(yield func(line, error) bool) {
		r, err := inflate(r)
		if err != nil {
			yield(line{}, err)
			return
		}
		scanner := bufio.NewScanner(transform.NewReader(r, unicode.BOMOverride(transform.Nop)))
		scanner.Buffer(nil, maxLine)
		scanner.Split(scanLines)
		number := 1
		// After a read error, the scanner hands out the part of a line that it had.
		for ; scanner.Scan() && scanner.Err() == nil; number++ {
			text, err := cleanLine(scanner.Bytes())
			if err != nil {
				yield(line{}, fmt.Errorf("line %d: %w", number, err))
				return
			}
			if len(text) > 0 && !yield(line{number, text}, nil) {
				return
			}
		}
		if err := scanner.Err(); err != nil {
			yield(line{}, fmt.Errorf("cannot read past line %d: %w", number-1, err))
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

func inflate(r io.Reader) (io.Reader, error) {
	in := bufio.NewReader(r)
	magic, err := in.Peek(2)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, fmt.Errorf("cannot read: %w", err)
	}
	if string(magic) != "\x1f\x8b" {
		return in, nil
	}
	z, err := gzip.NewReader(in)
	if err != nil {
		return nil, fmt.Errorf("damaged gzip file: %w", err)
	}
	return z, nil
}

func cleanLine(text []byte) ([]byte, error) {
	if bytes.IndexByte(text, 0) >= 0 {
		return nil, errors.New("this is binary data, or UTF-16 with no byte-order mark: give text in UTF-8")
	}
	if !utf8.Valid(text) {
		text = mend(text)
	}
	// Files joined with cat keep their byte-order marks, and DOS ended a file with Ctrl-Z.
	return bytes.Trim(text, " \t\r\ufeff\x1a"), nil
}

// mend reads as Windows-1252 the bytes that are not UTF-8, and keeps those that are.
func mend(text []byte) []byte {
	mended := make([]byte, 0, len(text)+8)
	for len(text) > 0 {
		r, size := utf8.DecodeRune(text)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(text[0])
		}
		mended, text = utf8.AppendRune(mended, r), text[size:]
	}
	return mended
}

func (l line) example() (Example, error) {
	var fields struct {
		Text              *string
		Label, ID, Source name
	}
	err := json.Unmarshal(l.text, &fields)
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		err = fmt.Errorf("found a JSON %s", wrong.Value)
		if wrong.Field != "" {
			err = fmt.Errorf("%q is not a string", strings.ToLower(wrong.Field))
		}
	}
	if err == nil && fields.Text == nil {
		err = errors.New(`there is no "text"`)
	}
	if err != nil {
		return Example{}, fmt.Errorf("line %d: %w: %w", l.number, err, ErrBadLine)
	}
	return Example{*fields.Text, string(fields.Label), string(fields.ID), string(fields.Source)}, nil
}

// A name is a string that exports from databases and spreadsheets may write as a number.
type name string

func (n *name) UnmarshalJSON(data []byte) error {
	var s string
	if data[0] == '-' || '0' <= data[0] && data[0] <= '9' {
		s = string(data)
	} else if err := json.Unmarshal(data, &s); err != nil {
		return err
	}
	*n = name(norm.NFC.String(strings.TrimSpace(s)))
	return nil
}
