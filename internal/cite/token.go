package cite

import (
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

type tokenKind uint8

const (
	none tokenKind = iota // before the start or after the end
	word
	number
	mark
)

// A token is a run of letters, a run of digits or one punctuation mark. Dots and apostrophes are
// not tokens: authors put them in and leave them out at will.
type token struct {
	start, end int // in the text
	from, to   int // in the folded text
	value      int // of a number, if it has at most nine digits
	kind       tokenKind
	glued      bool // no space comes before it
	dotted     bool // a dot follows it
	capital    bool // it starts with a capital
	capitals   bool // it has no small letter
}

// lex splits a text into tokens, and writes their text in lower case without accents.
func lex(text string, tokens []token, folded []byte) ([]token, []byte) {
	glued := false
	for i := 0; i < len(text); {
		t := token{start: i, from: len(folded), glued: glued}
		r, size := rune(text[i]), 1
		if r >= utf8.RuneSelf {
			r, size = utf8.DecodeRuneInString(text[i:])
		}
		switch {
		case r <= ' ', r >= utf8.RuneSelf && unicode.IsSpace(r):
			i, glued = i+size, false
			continue
		case r == '.', r == '\'', r == '’', r == '°', r == 'º', r == 'ª', r == '^', r == '*', r == '\u00ad':
			if last := len(tokens) - 1; r == '.' && last >= 0 && tokens[last].end == i {
				tokens[last].dotted = true
			}
			i += size
			continue
		case '0' <= r && r <= '9':
			folded = t.readNumber(text, folded)
		case letter(r) != 0:
			folded = t.readWord(text, folded)
		default:
			t.kind, t.end, folded = mark, i+size, append(folded, plainMark(r))
		}
		t.to = len(folded)
		tokens, i, glued = append(tokens, t), t.end, true
	}
	return tokens, folded
}

func (t *token) readNumber(text string, folded []byte) []byte {
	t.kind = number
	for t.end = t.start; t.end < len(text) && '0' <= text[t.end] && text[t.end] <= '9'; t.end++ {
		t.value = t.value*10 + int(text[t.end]-'0')
	}
	if t.end-t.start > 9 {
		t.value = 0
	}
	return append(folded, text[t.start:t.end]...)
}

func (t *token) readWord(text string, folded []byte) []byte {
	t.kind, t.capitals = word, true
	for t.end = t.start; t.end < len(text); {
		r, size := rune(text[t.end]), 1
		small := 'a' <= r && r <= 'z'
		if r >= utf8.RuneSelf {
			r, size = utf8.DecodeRuneInString(text[t.end:])
			small = unicode.IsLower(r)
		}
		if c := letter(r); c != 0 {
			t.capital, t.capitals = t.capital || t.end == t.start && !small, t.capitals && !small
			folded = append(folded, c)
		} else if r < 0x300 || r > 0x36F { // a combining accent belongs to its word
			break
		}
		t.end += size
	}
	return folded
}

// letter returns the small ASCII letter that r is a form of, '?' for any other letter, or 0.
func letter(r rune) byte {
	switch {
	case r < utf8.RuneSelf:
		if c := byte(r) | 0x20; 'a' <= c && c <= 'z' {
			return c
		}
		return 0
	case r == 'º' || r == 'ª' || !unicode.IsLetter(r):
		return 0
	}
	var buf [utf8.UTFMax]byte
	base := norm.NFD.Properties(utf8.AppendRune(buf[:0], r)).Decomposition()
	if len(base) > 0 && base[0] < utf8.RuneSelf {
		return base[0] | 0x20
	}
	return '?'
}

func plainMark(r rune) byte {
	switch {
	case r < utf8.RuneSelf:
		return byte(r)
	case unicode.Is(unicode.Dash, r):
		return '-'
	case r == '§':
		return '$'
	}
	return '"'
}
