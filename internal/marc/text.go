package marc

import (
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"
)

const (
	escape   = 0x1B
	shiftOut = 0x0E
	shiftIn  = 0x0F
)

// misreadMarkers finds the non-sort bytes of Latin-1 text that was read as Windows-1252, as XML
// is: 0x88 and 0x89, 0x98 and 0x9C, or 0x89 alone before a word.
var misreadMarkers = regexp.MustCompile(`ˆ([^‰]*)‰()|^˜(.*?[ '’])œ()|(\pL[ '’,.]+)‰(\pL)`)

// decodeFields brings all text to Unicode. legacy is nil for text in UTF-8.
func (r *Record) decodeFields(legacy charset) {
	for i := range r.Fields {
		f := &r.Fields[i]
		if !isPlain(f.Value) {
			f.Value = r.decode(f.Tag, f.Value, legacy)
		}
		for j := range f.Subfields {
			if s := &f.Subfields[j]; !isPlain(s.Value) {
				s.Value = r.decode(f.Tag, s.Value, legacy)
			}
		}
	}
}

// isPlain reports whether s is printable ASCII, which is the same in every character set.
func isPlain(s string) bool {
	for i := range len(s) {
		if s[i]-' ' > '~'-' ' {
			return false
		}
	}
	return true
}

func (r *Record) decode(tag, s string, legacy charset) string {
	if legacy != nil {
		s = legacy.decode(s)
	} else if mended := MendUTF8(s); mended != s {
		s, r.Repaired = mended, true
	}
	if strings.IndexByte(s, escape) >= 0 || strings.IndexByte(s, shiftOut) >= 0 {
		s = unescape(s)
	}
	if strings.Contains(s, "‰") || strings.Contains(s, "˜") {
		s = misreadMarkers.ReplaceAllString(s, "$1$3$5"+string(nonSortEnd)+"$2$4$6")
	}
	s = strings.Map(func(c rune) rune {
		switch {
		case c == 0x88:
			return nonSortStart
		case c == 0x89:
			return nonSortEnd
		case c == utf8.RuneError:
			r.warn(tag)
		case c < ' ' && c != '\n' && c != '\t' && c != '\r':
			r.Repaired = true
			if c == '\v' || c == '\f' {
				return ' '
			}
			return -1
		}
		return c
	}, s)
	return norm.NFC.String(s)
}

// MendUTF8 reads stray bytes as Windows-1252, and undoes a second encoding to UTF-8, which
// turns "città" into "cittÃ ".
func MendUTF8(s string) string {
	if !utf8.ValidString(s) {
		var out []byte
		for s != "" {
			c, size := utf8.DecodeRuneInString(s)
			if size == 1 && c == utf8.RuneError {
				c = latin1[s[0]-0x80]
			}
			out, s = utf8.AppendRune(out, c), s[size:]
		}
		return string(out)
	}
	// These are the first bytes of Latin letters, accents and punctuation, misread.
	misread := func(c rune) bool { return 'Â' <= c && c <= 'Å' || c == 'Ì' || c == 'â' }
	if strings.IndexByte(s, 0xC3) < 0 || !strings.ContainsFunc(s, misread) {
		return s
	}
	once := make([]byte, 0, len(s))
	for _, c := range s {
		b, ok := charmap.Windows1252.EncodeRune(c)
		if c <= 0xFF {
			b = byte(c)
		} else if !ok {
			return s
		}
		once = append(once, b)
	}
	if utf8.Valid(once) {
		return string(once)
	}
	return s
}

// unescape decodes the ways in which SBN writes ISO 5426 in seven bits, and marks the text that
// MARC-8 has in other scripts as lost.
func unescape(s string) string {
	var out strings.Builder
	for {
		i := strings.IndexAny(s, "\x1B\x0E")
		if i < 0 {
			return out.String() + s
		}
		decode := escaped
		if s[i] == shiftOut {
			decode = shifted
		}
		text, n := decode(s[i:])
		out.WriteString(s[:i])
		out.WriteString(text)
		s = s[i+n:]
	}
}

// shifted decodes bytes between SO and SI, which stand for the upper half of ISO 5426.
// Diacritics wait for their letter, which may come after the SI.
func shifted(s string) (text string, n int) {
	var raw []byte
	high := false
	for ; n < len(s) && s[n] < utf8.RuneSelf && s[n] != escape; n++ {
		switch c := s[n]; {
		case c == shiftOut || c == shiftIn:
			high = c == shiftOut
		case !high:
			return iso5426.decode(string(append(raw, c))), n + 1
		case c == 'u':
			raw = append(raw, 'i') // a dotless i whose accent the exporter dropped
		default:
			raw = append(raw, c|0x80)
		}
	}
	return iso5426.decode(string(raw)), n
}

// escaped decodes the escape sequence that starts s, and returns its length.
func escaped(s string) (text string, n int) {
	switch rest := s[1:]; {
	case strings.HasPrefix(rest, "H"):
		return string(nonSortStart), 2
	case strings.HasPrefix(rest, "I"):
		return string(nonSortEnd), 2
	case strings.HasPrefix(rest, "o0\x0F"):
		return "[", 4
	case strings.HasPrefix(rest, "W0 20"):
		return "[", 6
	case len(rest) > 4 && rest[0] == 'W' && isPlain(rest[:5]):
		// SBN: whether there is a diacritic, which, whether the letter is a special one, the letter.
		accented, mark, special, letter := rest[1] == '1', rest[2], rest[3] == '1', rest[4]
		if special && (!accented || letter != 'i') {
			letter |= 0x80
		}
		if accented {
			return iso5426.decode(string([]byte{mark | 0x80, letter})), 6
		}
		return iso5426.decode(string([]byte{letter})), 6
	case strings.HasPrefix(rest, "(B"), strings.HasPrefix(rest, ",B"): // MARC-8: back to ASCII
		return "", 3
	case strings.HasPrefix(rest, ")!E"): // and to ANSEL
		return "", 4
	case rest != "" && strings.IndexByte("sbp", rest[0]) >= 0: // plain, subscript, superscript
		return "", 2
	case rest != "" && strings.IndexByte("(),-$g", rest[0]) >= 0: // another script
		lost, _, _ := strings.Cut(rest, "\x1B")
		return "\uFFFD", 1 + len(lost)
	}
	return "\uFFFD", 1
}
