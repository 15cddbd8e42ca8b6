package sheet

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
)

// A Line is a row by position, for tables in which the order of the columns has a meaning.
type Line struct {
	// Number is that of the line on which the row starts.
	Number int
	// Cells may be fewer than the columns.
	Cells []string
	// Fault completes "line 7 …" if the cells cannot be trusted.
	Fault string
}

// Lines yields the same rows as [Sheet.Rows].
func (s *Sheet) Lines() iter.Seq2[Line, error] {
	return func(yield func(Line, error) bool) {
		for {
			number := s.rows.line
			cells, fault, err := s.rows.next()
			if err != nil {
				if !errors.Is(err, io.EOF) {
					yield(Line{}, fmt.Errorf("line %d: %w", number, err))
				}
				return
			}
			row := s.row(cells, fault)
			if (row.Fault != "" || slices.ContainsFunc(row.Cells, isData)) &&
				!yield(Line{number, cells, row.Fault}, nil) {
				return
			}
		}
	}
}
