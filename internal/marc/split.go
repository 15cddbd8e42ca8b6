package marc

import (
	"bufio"
	"bytes"
	"errors"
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

// MaxRecordSize is far above the format's own 99,999 bytes, which real records exceed.
const MaxRecordSize = 16 << 20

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
func Split(r io.Reader) iter.Seq2[[]byte, error] {
	return func(yield func([]byte, error) bool) {
		s := bufio.NewScanner(r)
		s.Buffer(make([]byte, 256<<10), MaxRecordSize)
		s.Split(nextRecord)
		count := 0
		for ; s.Scan(); count++ {
			if !yield(bytes.Clone(s.Bytes()), nil) {
				return
			}
		}
		err := s.Err()
		if errors.Is(err, bufio.ErrTooLong) {
			err = fmt.Errorf("no record terminator within %d bytes", MaxRecordSize)
		}
		if err != nil {
			yield(nil, fmt.Errorf("record %d: %w", count+1, err))
		}
	}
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
