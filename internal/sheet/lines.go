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
		if err := s.each(func(l Line, _ []Cell) bool { return yield(l, nil) }); err != nil {
			yield(Line{}, err)
		}
	}
}

// each gives fn the rows that have data or a fault, both by position and by key, while it wants more.
func (s *Sheet) each(fn func(Line, []Cell) bool) error {
	for {
		number := s.rows.line
		cells, fault, err := s.rows.next()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return fmt.Errorf("line %d: %w", number, err)
		}
		row := s.row(cells, fault)
		wanted := row.Fault != "" || slices.ContainsFunc(row.Cells, isData)
		if wanted && !fn(Line{number, cells, row.Fault}, row.Cells) {
			return nil
		}
	}
}
