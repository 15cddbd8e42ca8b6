// Package sheet reads tables of text as spreadsheets and people save them: with any usual
// separator, line end and code page, and with titles above the header.
//
// encoding/csv does not serve here: it cannot go on at the next line after a quote that is
// never closed, does not end a line at a bare CR, and has no limit on a row.
package sheet

import (
	"bufio"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/dottrina/dottrina/internal/italian"
)

// ErrNoTable marks text that has no columns.
var ErrNoTable = errors.New("no table found")

// A Sheet is a table whose header has been read.
type Sheet struct {
	// Columns are the headings as written.
	Columns []string

	keys []string
	rows *splitter
}

// A Cell is a text under the [Key] of its column.
type Cell struct{ Key, Text string }

// A Row has the cells that are not empty, in the order of their keys, so that it is the same
// however the file was saved.
type Row struct {
	Cells []Cell
	// Fault says why the cells cannot be trusted, if they cannot.
	Fault string
}

// Key reduces a heading to its letters and digits, in lower case and without accents. What
// follows a bracket is left out, as the language is in DSpace's "dc.title[it]".
func Key(heading string) string {
	const most = 100
	if i := strings.IndexByte(heading, '['); i > 0 {
		heading = heading[:i]
	}
	key := slices.DeleteFunc([]rune(italian.Fold(heading)), func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r)
	})
	return string(key[:min(most, len(key))])
}

// Open finds the header in as much of the file as in buffers. It is the row with the most keys
// that the caller knows. No row may be longer than maxRow bytes.
func Open(in *bufio.Reader, maxRow int, known func(key string) bool) (*Sheet, error) {
	head, _ := in.Peek(in.Size()) // the next read meets an error again
	start := strings.TrimLeft(string(head), "\uFEFF")
	_, _ = in.Discard(len(head) - len(start)) // they are in the buffer
	decode := decoderFor(start)
	var best header
	for _, separator := range separators(start) {
		if h := findHeader(start, separator, decode, known); h.beats(best) {
			best = h
		}
	}
	if best.known == 0 && (best.named < 2 || isBinary(start)) {
		return nil, ErrNoTable
	}
	_, _ = in.Discard(best.end)
	s := &Sheet{rows: &splitter{
		source: in, separator: best.separator, limit: maxRow, decode: decode, line: best.nextLine,
	}}
	for i, heading := range best.cells {
		if Key(heading) == "" {
			heading = "column " + strconv.Itoa(i+1)
		}
		s.Columns, s.keys = append(s.Columns, heading), append(s.keys, Key(heading))
	}
	return s, nil
}

// Rows yields the rows below the header, except empty ones and repetitions of the header.
// A row may have fewer cells than the header. An error is about reading, and comes last.
func (s *Sheet) Rows() iter.Seq2[Row, error] {
	return func(yield func(Row, error) bool) {
		err := s.each(func(l Line, cells []Cell) bool {
			if l.Fault != "" {
				l.Fault = fmt.Sprintf("line %d %s", l.Number, l.Fault)
			}
			return yield(Row{cells, l.Fault}, nil)
		})
		if err != nil {
			yield(Row{}, err)
		}
	}
}

func isData(c Cell) bool { return Key(c.Text) != c.Key }

func (s *Sheet) row(cells []string, fault string) Row {
	row := Row{Fault: fault}
	for i, text := range cells {
		switch {
		case text == "":
		case i < len(s.keys):
			row.Cells = append(row.Cells, Cell{s.keys[i], text})
		default:
			row.Cells = append(row.Cells, Cell{"column" + strconv.Itoa(i+1), text})
			if fault == "" {
				row.Fault = fmt.Sprintf("has %d cells for %d columns; put quotes around a text that has %q in it",
					i+1, len(s.keys), s.rows.separator)
			}
		}
	}
	slices.SortStableFunc(row.Cells, func(a, b Cell) int { return strings.Compare(a.Key, b.Key) })
	return row
}
