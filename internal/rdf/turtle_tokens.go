package rdf

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// end is what peek sees after the text, or after an error.
const end = -1

func (p *turtle) rest() string {
	if p.err != nil {
		return ""
	}
	return p.text[p.at:]
}

// peek passes over space and comments, and returns the byte that follows.
func (p *turtle) peek() int {
	for rest := p.rest(); rest != ""; rest = p.rest() {
		switch c := rest[0]; {
		case c == ' ', c == '\n', c == '\t', c == '\r':
			p.at++
		case c == '#':
			comment, _ := cutBefore(rest, "\r\n")
			p.at += len(comment)
		case strings.HasPrefix(rest, "\uFEFF"): // files joined with cat keep their byte-order marks
			p.at += len("\uFEFF")
		default:
			return int(c)
		}
	}
	return end
}

func (p *turtle) accept(c int) bool {
	if p.peek() != c {
		return false
	}
	p.at++
	return true
}

func (p *turtle) expect(c int, wanted string) {
	if !p.accept(c) {
		p.unexpected(wanted)
	}
}

func (p *turtle) unexpected(wanted string) {
	if p.err != nil {
		return
	}
	if p.peek() == end {
		p.at = len(strings.TrimRight(p.text, " \t\r\n"))
		p.failf("the file ends where %s is expected", wanted)
	}
	found, _ := cutBefore(p.rest(), "\r\n")
	p.failf("expected %s, found %.40q", wanted, found)
}

var nameStart = &unicode.RangeTable{
	R16: []unicode.Range16{
		{'A', 'Z', 1}, {'a', 'z', 1}, {0xC0, 0xD6, 1}, {0xD8, 0xF6, 1}, {0xF8, 0x2FF, 1}, {0x370, 0x37D, 1},
		{0x37F, 0x1FFF, 1}, {0x200C, 0x200D, 1}, {0x2070, 0x218F, 1}, {0x2C00, 0x2FEF, 1},
		{0x3001, 0xD7FF, 1}, {0xF900, 0xFDCF, 1}, {0xFDF0, 0xFFFD, 1},
	},
	R32: []unicode.Range32{{0x10000, 0xEFFFF, 1}},
}

func isNameChar(r rune) bool {
	if r < utf8.RuneSelf {
		return isLetter(byte(r)) || isDigit(byte(r)) || r == '_' || r == '-' || r == '.'
	}
	return unicode.Is(nameStart, r) || r == 0xB7 || 0x300 <= r && r <= 0x36F || r == 0x203F || r == 0x2040
}

// nameAt returns the name that s starts with. A full stop after it ends the statement.
func nameAt(s string) string {
	if i := strings.IndexFunc(s, func(r rune) bool { return !isNameChar(r) }); i >= 0 {
		s = s[:i]
	}
	return strings.TrimRight(s, ".")
}

// keyword returns the word that comes next, unless it is a prefix, and does not pass it.
func (p *turtle) keyword() string {
	word := nameAt(p.rest())
	if strings.HasPrefix(p.rest()[len(word):], ":") {
		return ""
	}
	return word
}

func (p *turtle) prefixName() string {
	name := nameAt(p.rest())
	if first, _ := utf8.DecodeRuneInString(name); !unicode.Is(nameStart, first) {
		return ""
	}
	p.at += len(name)
	return name
}

func (p *turtle) blankLabel() Term {
	p.at += len("_:")
	label := nameAt(p.rest())
	if label == "" || label[0] == '-' || label[0] == '.' {
		p.unexpected("the label of a blank node")
	}
	p.at += len(label)
	return p.blankCalled(label)
}

func (p *turtle) localName() string {
	rest, length := p.rest(), 0
	for i := 0; i < len(rest); {
		r, size := utf8.DecodeRuneInString(rest[i:])
		switch {
		case r == '\\' && i+1 < len(rest) && strings.IndexByte(`_~.-!$&'()*+,;=/?#@%`, rest[i+1]) >= 0:
			size++
		case r == '%' && i+2 < len(rest) && strings.Trim(rest[i+1:i+3], "0123456789abcdefABCDEF") == "":
		case r != ':' && !isNameChar(r), i == 0 && (r == '.' || r == '-'):
			rest = ""
			continue
		}
		if i += size; r != '.' {
			length = i
		}
	}
	p.at += length
	return strings.ReplaceAll(p.text[p.at-length:p.at], `\`, "")
}

var numeral = regexp.MustCompile(`^[+-]?((\d+\.?\d*|\.\d+)[eE][+-]?\d+|\d*\.\d+|\d+)`)

func (p *turtle) number() Term {
	text := numeral.FindString(p.rest())
	switch p.at += len(text); {
	case text == "":
		p.unexpected("an object")
	case strings.ContainsAny(text, "eE"):
		return Typed(text, XSD+"double")
	case strings.Contains(text, "."):
		return Typed(text, XSD+"decimal")
	}
	return Typed(text, XSD+"integer")
}

func isBarredFromIRI(r rune) bool {
	switch r {
	case '<', '>', '"', '{', '}', '|', '^', '`', '\\':
		return true
	}
	return r <= ' '
}

func (p *turtle) bracketed() Term {
	p.expect('<', "an IRI in angle brackets")
	var iri []byte
	for p.err == nil {
		rest := p.rest()
		i := strings.IndexFunc(rest, isBarredFromIRI)
		switch {
		case i < 0, rest[i] == '\n', rest[i] == '\r':
			p.failf(`an IRI has no closing ">"`)
		case rest[i] == '>':
			if p.at += i + 1; iri == nil {
				return p.resolved(p.base, rest[:i])
			}
			return p.resolved(p.base, string(iri)+rest[:i])
		case strings.HasPrefix(rest[i:], `\u`), strings.HasPrefix(rest[i:], `\U`):
			p.at += i
			iri = utf8.AppendRune(append(iri, rest[:i]...), p.escape())
		default:
			p.failf("an IRI cannot have %q in it: write %%%02X", rest[i], rest[i])
		}
	}
	return Term{}
}

func (p *turtle) quoted() string {
	start, quote := p.at, p.rest()[:1]
	stops := `\` + quote
	if long := quote + quote + quote; strings.HasPrefix(p.rest(), long) {
		quote = long
	} else {
		stops += "\r\n"
	}
	p.at += len(quote)
	var text strings.Builder
	for p.err == nil {
		plain, rest := cutBefore(p.rest(), stops)
		text.WriteString(plain)
		switch p.at += len(plain); {
		case rest == "", rest[0] == '\n', rest[0] == '\r':
			p.at = start
			p.failf("a text has no closing %s", quote)
		case rest[0] == '\\':
			text.WriteRune(p.escape())
		case strings.HasPrefix(rest, quote):
			p.at += len(quote)
			return text.String()
		default:
			text.WriteByte(rest[0])
			p.at++
		}
	}
	return ""
}

// escape reads a backslash and what it introduces.
func (p *turtle) escape() rune {
	rest := p.rest()
	if len(rest) > 1 {
		if i := strings.IndexByte(`tbnrf"'\`, rest[1]); i >= 0 {
			p.at += 2
			return rune("\t\b\n\r\f\"'\\"[i])
		}
	}
	r, size := codePoint(rest)
	// Programs that think in UTF-16 write a rare character as two halves.
	if low, more := codePoint(rest[size:]); r>>10 == 0xD800>>10 && low>>10 == 0xDC00>>10 {
		r, size = 0x10000+(r&0x3FF)<<10+low&0x3FF, size+more
	}
	if !utf8.ValidRune(r) {
		p.failf(`%.6q is not an escape: write a backslash as \\`, rest)
	}
	p.at += size
	return r
}

func codePoint(s string) (r rune, size int) {
	if size = len(`\u0000`); strings.HasPrefix(s, `\U`) {
		size = len(`\U00000000`)
	} else if !strings.HasPrefix(s, `\u`) {
		return -1, 0
	}
	n, err := strconv.ParseUint(s[2:min(size, len(s))], 16, 21)
	if err != nil || len(s) < size {
		return -1, 0
	}
	return rune(n), size
}
