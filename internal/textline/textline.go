// Package textline reads the input of the classifier: JSON Lines, each with a text and perhaps its label.
package textline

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

// A Line is one text, with what its line says of it.
type Line struct {
	Number                  int
	Text, Label, ID, Source string
}

// Read yields each line as soon as it has read it. It goes on after an error that is an [ErrBadLine].
// Encodings are those of [plaintext.Lines].
func Read(r io.Reader) iter.Seq2[Line, error] {
	return func(yield func(Line, error) bool) {
		for l, err := range plaintext.Lines(r) {
			var line Line
			if err == nil {
				line, err = parse(l)
			}
			if !yield(line, err) {
				return
			}
		}
	}
}

// Plain reads all that r holds as one plain text, without its blank lines.
func Plain(r io.Reader) (string, error) {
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

func parse(l plaintext.Line) (Line, error) {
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
		return Line{}, fmt.Errorf("line %d: %w: %w", l.Number, err, ErrBadLine)
	}
	return Line{l.Number, *fields.Text, string(fields.Label), string(fields.ID), string(fields.Source)}, nil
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
