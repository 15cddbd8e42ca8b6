package mappings

import (
	"cmp"
	"strings"
	"unicode"

	"github.com/dottrina/dottrina/internal/marc"
	"github.com/dottrina/dottrina/record"
)

// A punctuation lists the subfields to show, each with the separator that goes before it.
type punctuation ['z' + 1]string

// show joins the subfields of f that p lists, in the cataloguer's order.
func (p *punctuation) show(f marc.Field) string {
	text := ""
	for _, s := range f.Subfields {
		if int(s.Code) < len(p) && p[s.Code] != "" {
			text = join(text, p[s.Code], strings.TrimSpace(marc.Display(s.Value)))
		}
	}
	return text
}

// addEach adds every subfield of f that has the given code.
func (c *crosswalk) addEach(term record.Term, scheme record.Scheme, f marc.Field, code byte) {
	for _, s := range f.Subfields {
		if s.Code == code {
			c.addCoded(term, scheme, marc.Display(s.Value))
		}
	}
}

// addLanguages splits the codes that older records run together: "itaeng".
func (c *crosswalk) addLanguages(f marc.Field) {
	for _, s := range f.Subfields {
		if s.Code != 'a' {
			continue
		}
		codes := strings.TrimSpace(s.Value)
		for len(codes) > 3 && len(codes)%3 == 0 && languageCode(codes) == "" && languageCode(codes[:3]) != "" {
			c.addCoded(record.Language, record.RFC1766, codes[:3])
			codes = codes[3:]
		}
		c.addCoded(record.Language, record.RFC1766, codes)
	}
}

// addYear takes the year from the coded data, or else from the imprint.
func (c *crosswalk) addYear(coded, imprint string) {
	year := firstYear(coded)
	if year < "1450" { // before printing: more likely a slip
		year = cmp.Or(firstYear(imprint), year)
	}
	if year != "" {
		c.put(record.Value{Term: record.Date, Scheme: record.W3CDTF, Text: year})
	} else if text := strings.TrimLeft(imprint, "[\\ "); digitsAt(text) == 2 || digitsAt(text) == 3 {
		c.add(record.Date, balanced(imprint)) // "[19..]"
	}
}

// setTitle adds the main title. skipped is the start of it that does not count in sorting.
func (c *crosswalk) setTitle(title, skipped string) {
	title = squeeze(title)
	c.add(record.Title, title)
	if rest, ok := strings.CutPrefix(title, squeeze(skipped)); ok && rest != title {
		c.Record.SortTitle = strings.TrimSpace(rest)
	}
}

// setType reads the leader, whose positions 6 and 7 mean nearly the same in both MARCs.
func (c *crosswalk) setType(leader string, thesis bool) {
	genre := "Text"
	switch leader[6] {
	case 'g':
		genre = "MovingImage"
	case 'i', 'j':
		genre = "Sound"
	case 'e', 'f', 'k':
		genre = "StillImage"
	case 'r':
		genre = "PhysicalObject"
	case 'c', 'd', 'm', 'o', 'p':
		genre = ""
	}
	c.addCoded(record.Genre, record.DCMIType, genre)
	switch level := leader[7]; {
	case genre != "Text":
		c.Record.Type = record.TypeOther
	case isAnalytic(leader):
		c.Record.Type = record.TypeArticle
	case level == 's' || level == 'i' || level == 'c' && c.Record.Format == record.FormatUNIMARC:
		c.Record.Type = record.TypeJournal
	case thesis:
		c.Record.Type = record.TypeThesis
	default:
		c.Record.Type = record.TypeBook
	}
}

func isAnalytic(leader string) bool { return leader[7] == 'a' || leader[7] == 'b' }

// positions returns part of a field of coded data, or "" if the field is too short.
func positions(coded string, from, to int) string {
	if len(coded) < to {
		return ""
	}
	return coded[from:to]
}

// trimISBD removes the punctuation that leads to the next subfield, or ends the field. It keeps
// the full stop of an initial, an ordinal, a short abbreviation or an ellipsis.
func trimISBD(s string) string {
	s = strings.TrimRight(s, " /:;,=+")
	rest, ok := strings.CutSuffix(s, ".")
	word := rest[strings.LastIndexAny(rest, " .-'")+1:]
	if ok && (len(word) > 3 || strings.HasSuffix(word, ")") || strings.HasSuffix(word, "]") ||
		strings.HasSuffix(rest, "-") || len(word) == 3 && word != "etc" && word != "ecc" && word[0] >= 'a') {
		return rest
	}
	return s
}

// balanced completes square brackets whose other half is in a subfield that is not shown.
func balanced(s string) string {
	open, closed := strings.LastIndexByte(s, '['), strings.IndexByte(s, ']')
	if closed >= 0 && !strings.Contains(s[:closed], "[") {
		s = "[" + strings.TrimPrefix(s, `\`)
	}
	if open >= 0 && !strings.Contains(s[open:], "]") {
		s += "]"
	}
	return s
}

// brackets restores the square brackets that SBN's old terminals wrote as \ and !, as in
// "\1997!", and the exclamation mark that they wrote as |.
func brackets(s string) string {
	if strings.IndexByte(s, '\\') < 0 && strings.IndexByte(s, '!') < 0 && strings.IndexByte(s, '|') < 0 {
		return s
	}
	out := []byte(s)
	for i := range len(s) {
		endsWord := i > 0 && unicode.IsLetter(rune(s[i-1]))
		if s[i] == '|' && endsWord && (i+1 == len(s) || !unicode.IsLetter(rune(s[i+1]))) {
			out[i] = '!'
		}
		if s[i] != '[' && (s[i] != '\\' || endsWord) {
			continue
		}
		inside := s[i+1:]
		if n := strings.IndexAny(inside, `[\`); n >= 0 {
			inside = inside[:n]
		}
		end := strings.IndexByte(inside, ']')
		if end < 0 {
			end = strings.IndexByte(inside, '!')
		}
		if end >= 0 {
			out[i], out[i+1+end] = '[', ']'
		}
	}
	return string(out)
}
