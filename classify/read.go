package classify

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"iter"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/dottrina/dottrina/internal/plaintext"
)

// ErrBadLine is wrapped by the error of a line that is not the JSON object expected.
var ErrBadLine = errors.New(`expected one JSON object a line, such as {"text": "…"}`)

// ReadExamples reads JSON Lines with the fields of [Example], and passes over other fields.
//
// The input may be gzipped. It is UTF-8, or UTF-16 with a byte-order mark; bytes that are neither
// are read as Windows-1252.
func ReadExamples(r io.Reader) ([]Example, error) {
	var examples []Example
	for l, err := range plaintext.Lines(r) {
		if err != nil {
			return nil, err
		}
		e, err := exampleIn(l)
		if err != nil {
			return nil, err
		}
		if e.Label == "" {
			return nil, fmt.Errorf(`line %d has no "label": give it one or remove it`, l.Number)
		}
		examples = append(examples, e)
	}
	return examples, nil
}

// ReadTexts yields the "text" of each JSON line, as soon as it has read it. It goes on after an
// error that is an [ErrBadLine]. Encodings are those of [ReadExamples].
func ReadTexts(r io.Reader) iter.Seq2[string, error] {
	return func(yield func(string, error) bool) {
		for l, err := range plaintext.Lines(r) {
			var e Example
			if err == nil {
				e, err = exampleIn(l)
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
	for l, err := range plaintext.Lines(r) {
		if err != nil {
			return "", err
		}
		text.Write(l.Text)
		text.WriteByte('\n')
	}
	return text.String(), nil
}

func exampleIn(l plaintext.Line) (Example, error) {
	var fields struct {
		Text              *string
		Label, ID, Source name
	}
	err := json.Unmarshal(l.Text, &fields)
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
		return Example{}, fmt.Errorf("line %d: %w: %w", l.Number, err, ErrBadLine)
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
