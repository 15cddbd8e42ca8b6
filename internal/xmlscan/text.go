package xmlscan

import (
	"fmt"
	"html"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// legal reports whether XML 1.0 allows a character.
func legal(r rune) bool {
	return 0x20 <= r && r < 0xD800 || r == '\n' || r == '\t' || r == '\r' ||
		0xE000 <= r && r <= 0xFFFD || 0x10000 <= r && r <= utf8.MaxRune
}

// cleanLen measures the start of s that stands for itself.
func cleanLen(s string, kind token) int {
	for i := 0; i < len(s); {
		switch c := s[i]; {
		case c >= utf8.RuneSelf:
			r, size := utf8.DecodeRuneInString(s[i:])
			if size == 1 || !legal(r) {
				return i
			}
			i += size
		case c >= ' ' && c != '&', c == '&' && kind == cdata,
			(c == '\n' || c == '\t') && kind != attrValue:
			i++
		default:
			return i
		}
	}
	return len(s)
}

// decode turns text as written into the text meant.
func (s *Scanner) decode(raw string, kind token) string {
	n := cleanLen(raw, kind)
	if n == len(raw) {
		return raw
	}
	out := make([]byte, 0, len(raw)+8)
	for ; n < len(raw); n = cleanLen(raw, kind) {
		out, raw = append(out, raw[:n]...), raw[n:]
		r, size := utf8.DecodeRuneInString(raw)
		switch {
		case r == '&':
			out, size = s.appendReference(out, raw)
		case r == '\r' && strings.HasPrefix(raw, "\r\n"):
		case (r == '\r' || r == '\n' || r == '\t') && kind == attrValue:
			out = append(out, ' ')
		case r == '\r':
			out = append(out, '\n')
		case r == utf8.RuneError && size == 1:
			s.repairs++
			out = utf8.AppendRune(out, charmap.Windows1252.DecodeByte(raw[0]))
		default:
			out = s.appendRune(out, r)
		}
		raw = raw[size:]
	}
	return string(append(out, raw...))
}

// appendRune drops an illegal character, leaving a space for one that separated words.
func (s *Scanner) appendRune(out []byte, r rune) []byte {
	if legal(r) || s.KeepControls && 0 < r && r < ' ' {
		return utf8.AppendRune(out, r)
	}
	s.repairs++
	if r == '\v' || r == '\f' {
		return append(out, ' ')
	}
	return out
}

var predefined = map[string]byte{"amp": '&', "lt": '<', "gt": '>', "quot": '"', "apos": '\''}

// appendReference decodes the reference that starts raw, and returns its length.
func (s *Scanner) appendReference(out []byte, raw string) ([]byte, int) {
	numeric := strings.HasPrefix(raw, "&#")
	from := 1
	if numeric {
		from = 2
	}
	end := skipName(raw, from)
	if end == from || end == len(raw) || raw[end] != ';' {
		s.repairs++
		return append(out, '&'), 1
	}
	name, whole := raw[from:end], raw[:end+1]
	if numeric {
		base := 10
		if name[0]|0x20 == 'x' {
			name, base = name[1:], 16
		}
		if code, err := strconv.ParseInt(name, base, 32); err == nil {
			return s.appendRune(out, rune(code)), len(whole)
		}
	} else if c, ok := predefined[name]; ok {
		return append(out, c), len(whole)
	} else if text := html.UnescapeString(whole); !strings.HasSuffix(text, ";") {
		s.repairs++
		return append(out, text...), len(whole)
	}
	s.fail(fmt.Errorf("%s is not a known character, and DTDs are not read", excerpt(whole)))
	return out, len(whole)
}
