package sheet

import (
	"errors"
	"fmt"
	"io"
	"strings"
)

// maxCells is as many columns as a spreadsheet has.
const maxCells = 1 << 14

// A splitter cuts text into rows of cells.
type splitter struct {
	source    io.Reader // what follows the window, or nil
	window    string
	separator byte
	limit     int
	decode    func(string) string
	line      int // where the window starts
}

// An outcome says how far a row or cell could be read.
type outcome int

const (
	complete outcome = iota
	short            // the window ends first
	unclosed
	tooWide
)

// next returns one row, or io.EOF. A faulty row is the start of one line, as its only cell.
func (s *splitter) next() (cells []string, fault string, err error) {
	for s.window != "" || s.source != nil {
		cells, n, result := s.row()
		switch {
		case result == unclosed, result == short && len(s.window) > s.limit && s.lineEnd() >= 0:
			return s.dropLine("has a quote that is never closed")
		case result == tooWide:
			return s.dropLine(fmt.Sprintf("has more than %d cells", maxCells))
		case result == complete:
			s.advance(n)
			for i, cell := range cells {
				cells[i] = clean(s.decode(cell))
			}
			return cells, "", nil
		case len(s.window) > s.limit:
			return s.dropLine("is larger than the limit on a record")
		}
		if err := s.fill(); err != nil {
			return nil, "", err
		}
	}
	return nil, "", io.EOF
}

func (s *splitter) fill() error {
	var window strings.Builder
	step := max(64<<10, min(len(s.window), s.limit+1-len(s.window)))
	window.Grow(len(s.window) + step)
	window.WriteString(s.window)
	n, err := io.CopyN(&window, s.source, int64(step))
	s.window = window.String()
	if errors.Is(err, io.EOF) {
		s.source = nil
	} else if n == 0 { // what was read before a failure is good, and the next call meets it again
		return err
	}
	return nil
}

func (s *splitter) advance(n int) {
	done := s.window[:n]
	s.line += strings.Count(done, "\n") + strings.Count(done, "\r") - strings.Count(done, "\r\n")
	s.window = s.window[n:]
}

func (s *splitter) lineEnd() int { return strings.IndexAny(s.window, "\r\n") }

// dropLine gives up on the line that starts the window, however long it is.
func (s *splitter) dropLine(fault string) ([]string, string, error) {
	const kept = 32 << 10
	start := s.window[:min(kept, len(s.window))]
	if n := strings.IndexAny(start, "\r\n"); n >= 0 {
		start = start[:n]
	}
	for s.lineEnd() < 0 {
		if s.window = ""; s.source == nil {
			break
		}
		if err := s.fill(); err != nil {
			return nil, "", err
		}
	}
	s.advance(max(0, s.lineEnd()))
	return []string{clean(s.decode(start))}, fault, nil
}

// row reads the row that starts the window, and measures it with its line end.
func (s *splitter) row() (cells []string, n int, result outcome) {
	for len(cells) < maxCells {
		text, size, result := s.cell(s.window[n:])
		if result != complete {
			return nil, 0, result
		}
		cells, n = append(cells, text), n+size
		switch rest := s.window[n:]; {
		case len(rest) < 2 && s.source != nil:
			return nil, 0, short
		case rest == "":
			return cells, n, complete
		case strings.HasPrefix(rest, "\r\n"):
			return cells, n + 2, complete
		case rest[0] != s.separator:
			return cells, n + 1, complete
		}
		n++
	}
	return nil, 0, tooWide
}

// cell reads the cell that starts text, and measures it up to its separator or line end.
func (s *splitter) cell(text string) (cell string, n int, result outcome) {
	opening := len(text) - len(strings.TrimLeft(text, " "))
	if strings.HasPrefix(text[opening:], `="`) { // Excel's way to keep digits as text
		opening++
	}
	if !strings.HasPrefix(text[opening:], `"`) {
		n = s.plainLen(text)
		return text[:n], n, complete
	}
	inner := text[opening+1:]
	closing := closingQuote(inner)
	if closing < 0 && s.source != nil {
		return "", 0, short
	} else if closing < 0 {
		return "", 0, unclosed
	}
	after := inner[closing+1:]
	if n = s.plainLen(after); strings.Trim(after[:n], " \t\x1A") == "" {
		return strings.ReplaceAll(inner[:closing], `""`, `"`), len(text) - len(after) + n, complete
	}
	if strings.ContainsAny(inner[:closing], "\r\n") {
		return "", 0, unclosed // that quote opens a cell of a later row
	}
	// The writer did not double its quotes: "Il "caso" Rossi", or "Mani pulite" e dopo.
	n = s.plainLen(text)
	if cell = text[:n]; n > opening+1+closing && strings.HasSuffix(inner[:closing], " ") {
		cell = strings.TrimSuffix(cell[opening+1:], `"`)
	}
	return cell, n, complete
}

func (s *splitter) plainLen(text string) int {
	for i := range len(text) {
		if c := text[i]; c == s.separator || c == '\n' || c == '\r' {
			return i
		}
	}
	return len(text)
}

// closingQuote finds the first quote that is not doubled, or returns -1.
func closingQuote(text string) int {
	for i := 0; ; i += 2 {
		n := strings.IndexByte(text[i:], '"')
		if n < 0 {
			return -1
		}
		if i += n; !strings.HasPrefix(text[i:], `""`) {
			return i
		}
	}
}
