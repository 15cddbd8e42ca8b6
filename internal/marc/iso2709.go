package marc

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"
)

// entryLen is the size of a directory entry: tag, length in four digits, offset in five.
const entryLen = 12

func (r *Record) parseISO2709(data string) error {
	r.reset()
	head, body, found := strings.Cut(strings.TrimRight(data, padding), string(rune(fieldEnd)))
	// The directory is a whole number of entries, so a leader of the wrong size shows.
	size := leaderLen + (len(head)+entryLen-3)%entryLen - (entryLen - 3)
	if !found || len(head) < size+entryLen {
		return fmt.Errorf("not an ISO 2709 record: no leader and directory in %.30q", data)
	}
	r.setLeader(head[:size])
	if number(head[:5]) != len(data) && head[0] != ' ' {
		r.Repaired = true
	}
	directory := head[size:]
	var err error
	if !r.fieldsByDirectory(directory, body) {
		r.Repaired = true
		err = r.fieldsByTerminators(directory, body)
	}
	for i := range r.Fields {
		r.splitSubfields(&r.Fields[i])
	}
	var legacy charset
	if !utf8.ValidString(body) {
		legacy = r.guessCharset(body)
	}
	r.decodeFields(legacy)
	return err
}

// fieldsByDirectory reports whether every entry points at exactly one field.
func (r *Record) fieldsByDirectory(directory, body string) bool {
	total := 0
	for ; directory != ""; directory = directory[entryLen:] {
		length, start := number(directory[3:7]), number(directory[7:entryLen])
		if total += length; length < 1 || start < 0 || start+length > len(body) || total > len(body) {
			return false
		}
		content := body[start : start+length]
		if strings.IndexByte(content, fieldEnd) != length-1 || start > 0 && body[start-1] != fieldEnd {
			return false
		}
		r.Fields = append(r.Fields, Field{Tag: directory[:3], Value: content[:length-1]})
	}
	return true
}

// fieldsByTerminators takes only the tags from a directory whose numbers are wrong, as they are
// after a change of character set, or past 99,999 bytes.
func (r *Record) fieldsByTerminators(directory, body string) error {
	r.Fields = r.Fields[:0]
	contents := strings.Split(strings.TrimSuffix(body, string(rune(fieldEnd))), string(rune(fieldEnd)))
	entries := len(directory) / entryLen
	for i := range min(entries, len(contents)) {
		tag := directory[i*entryLen:][:3]
		if !isAlphanumeric(tag) {
			return fmt.Errorf("damaged ISO 2709 record: its directory has the tag %q", tag)
		}
		r.Fields = append(r.Fields, Field{Tag: tag, Value: contents[i]})
	}
	switch {
	case entries != len(contents):
		return fmt.Errorf("damaged ISO 2709 record: its directory lists %d fields, but it has %d",
			entries, len(contents))
	case !strings.Contains(body, string(rune(subfieldStart))):
		return errors.New("damaged ISO 2709 record: its directory is wrong and it has no subfields")
	}
	return nil
}

// splitSubfields turns a field that has subfields into a data field, whatever its tag.
func (r *Record) splitSubfields(f *Field) {
	indicators, rest, more := strings.Cut(f.Value, string(rune(subfieldStart)))
	if !more {
		return
	}
	f.Value, f.Ind1, f.Ind2 = "", indicator(indicators, 0), indicator(indicators, 1)
	first := len(r.subfields)
	for more {
		var text string
		if text, rest, more = strings.Cut(rest, string(rune(subfieldStart))); text != "" {
			r.subfields = append(r.subfields, Subfield{text[0], text[1:]})
		}
	}
	f.Subfields = r.subfields[first:]
}

func isAlphanumeric(s string) bool {
	for i := range len(s) {
		if c := s[i]; !isDigit(c) && (c|0x20 < 'a' || c|0x20 > 'z') {
			return false
		}
	}
	return true
}
