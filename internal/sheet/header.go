package sheet

import (
	"cmp"
	"strings"
)

// A header is a row that may be the header.
type header struct {
	separator     byte
	cells         []string
	known, named  int // cells that the caller knows, and that have a key
	end, nextLine int // where the row after it starts
}

func (h header) beats(other header) bool {
	return cmp.Or(cmp.Compare(h.known, other.known), cmp.Compare(h.named, other.named)) > 0
}

// separators returns the one that Excel's "sep=" line names, or else the usual ones.
func separators(start string) []byte {
	start = strings.TrimPrefix(start, `"`)
	if len(start) > 4 && strings.EqualFold(start[:4], "sep=") && !strings.ContainsAny(start[4:5], "\r\n\"") {
		return []byte{start[4]}
	}
	return []byte(",;\t|")
}

// findHeader returns the best header among the first rows that are not empty.
func findHeader(start string, separator byte, decode func(string) string, known func(string) bool) header {
	const mostTitles = 50
	rows := splitter{window: start, separator: separator, limit: len(start), decode: decode, line: 1}
	var best header
	for tried := 0; tried < mostTitles; {
		cells, fault, err := rows.next()
		if err != nil {
			break
		}
		h := header{separator: separator, cells: cells, end: len(start) - len(rows.window), nextLine: rows.line}
		for _, cell := range cells {
			if key := Key(cell); key != "" {
				h.named++
				if known(key) {
					h.known++
				}
			}
		}
		if h.named > 0 {
			tried++
		}
		// Rows of data may be wider than their header, and may hold a word that we know.
		if fault == "" && (h.known > best.known || best.known == 0 && h.named > best.named) {
			best = h
		}
	}
	return best
}

func isBinary(start string) bool {
	return strings.ContainsFunc(start, func(r rune) bool { return r < '\t' })
}
