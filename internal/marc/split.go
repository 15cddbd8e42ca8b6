package marc

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"iter"
)

// The separators of ISO 2709.
const (
	recordEnd     = 0x1D
	fieldEnd      = 0x1E
	subfieldStart = 0x1F
)

// padding is what exporters and file transfers put between records.
const padding = "\r\n\t\x00\x1A\x1D\uFEFF"

// IsISO2709 reports whether a file that starts with head holds ISO 2709 records,
// even if the first is damaged.
func IsISO2709(head []byte) bool {
	if startsRecord(trimPadding(head)) {
		return true
	}
	for i := range head {
		if head[i] == fieldEnd && i >= 2*entryLen && isDigits(string(head[i-2*entryLen:i])) &&
			bytes.IndexByte(head[i:], subfieldStart) > 0 {
			return true // the end of a directory
		}
	}
	return false
}

// Split yields each record of an ISO 2709 stream, in memory of its own. It goes by the record
// terminators, since lengths are often wrong. Whatever lies between records is yielded too,
// unless it is padding, so that nothing is dropped unseen. An error ends the stream.
//
// Of a record that passes the limit it may yield only the start, which passes it too.
func Split(r io.Reader, limit int) iter.Seq2[[]byte, error] {
	return func(yield func([]byte, error) bool) {
		s := bufio.NewScanner(r)
		s.Buffer(make([]byte, 256<<10), limit+2)
		s.Split((&splitter{limit: limit}).next)
		count := 0
		for ; s.Scan(); count++ {
			if !yield(bytes.Clone(s.Bytes()), nil) {
				return
			}
		}
		if err := s.Err(); err != nil {
			yield(nil, fmt.Errorf("record %d: %w", count+1, err))
		}
	}
}

// A splitter keeps a scanner's buffer within a limit.
type splitter struct {
	limit    int
	dropping bool // the rest of an oversized record
}

func (s *splitter) next(data []byte, atEOF bool) (advance int, token []byte, err error) {
	if s.dropping {
		end := bytes.IndexByte(data, recordEnd) + 1
		if end == 0 {
			return len(data), nil, nil
		}
		s.dropping = false
		advance, token, err = nextRecord(data[end:], atEOF)
		return end + advance, token, err
	}
	if advance, token, err = nextRecord(data, atEOF); advance > 0 || err != nil || len(data) <= s.limit {
		return advance, token, err
	}
	if skipped := len(data) - len(trimPadding(data)); skipped > 0 {
		return skipped, nil, nil
	}
	if n := secondRecord(data); n > 0 {
		return n, data[:n], nil
	}
	s.dropping = true
	return len(data), data, nil
}

func nextRecord(data []byte, atEOF bool) (advance int, token []byte, err error) {
	rest := trimPadding(data)
	skipped := len(data) - len(rest)
	end := bytes.IndexByte(rest, recordEnd) + 1
	switch {
	case end > 0:
		rest = rest[:end]
	case !atEOF:
		return 0, nil, nil
	case len(bytes.TrimSpace(rest)) == 0:
		return len(data), nil, nil
	}
	if n := secondRecord(rest); n > 0 {
		return skipped + n, rest[:n], nil
	}
	if end == 0 && number(rest[:min(5, len(rest))]) >= 0 && !lacksOnlyTerminator(rest) {
		return 0, nil, fmt.Errorf("the file is cut off %d bytes into the record", len(rest))
	}
	return skipped + len(rest), rest, nil
}

// trimPadding keeps the blanks that some leaders have in place of the record's length.
func trimPadding(data []byte) []byte {
	for {
		data = bytes.TrimLeft(data, padding)
		text := bytes.TrimLeft(data, " ")
		if len(text) == len(data) || len(data)-len(text) == 5 && len(text) > 0 && text[0] >= 'a' {
			return data
		}
		data = text
	}
}

func lacksOnlyTerminator(data []byte) bool {
	data = bytes.TrimRight(data, padding)
	return startsRecord(data) && data[len(data)-1] == fieldEnd && number(data[:5]) <= len(data)+1
}

// secondRecord finds a record that starts inside data, after rubbish or after a record that
// lost its end. It returns 0 if there is none.
func secondRecord(data []byte) int {
	if len(data) < leaderLen || number(data[:5]) == len(data) {
		return 0
	}
	for i := 1; i < len(data); i++ {
		if startsRecord(data[i:]) {
			return i
		}
	}
	return 0
}

// startsRecord looks for a leader whose base address points just past a directory.
func startsRecord(data []byte) bool {
	if len(data) <= leaderLen || number(data[:5]) < 0 || isDigit(data[5]) {
		return false
	}
	base := number(data[12:17])
	return base > leaderLen+entryLen && base <= len(data) && base%entryLen == 1 &&
		data[base-1] == fieldEnd && number(data[leaderLen+3:leaderLen+entryLen]) > 0
}
