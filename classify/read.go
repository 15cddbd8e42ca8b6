package classify

import (
	"fmt"
	"io"

	"github.com/dottrina/dottrina/internal/textline"
)

// ReadExamples reads JSON Lines with the fields of [Example], and passes over other fields.
//
// The input may be gzipped. It is UTF-8, or UTF-16 with a byte-order mark; bytes that are neither
// are read as Windows-1252.
func ReadExamples(r io.Reader) ([]Example, error) {
	var examples []Example
	for l, err := range textline.Read(r) {
		if err != nil {
			return nil, err
		}
		if l.Label == "" {
			return nil, fmt.Errorf(`line %d has no "label": give it one or remove it`, l.Number)
		}
		examples = append(examples, Example{Text: l.Text, Label: l.Label, ID: l.ID, Source: l.Source})
	}
	return examples, nil
}
