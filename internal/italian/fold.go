package italian

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Fold returns text in lower case, without accents, with ligatures spelt out and apostrophes
// unified. Composed and decomposed input give the same result.
func Fold(text string) string {
	for i := range len(text) {
		if c := text[i]; c >= utf8.RuneSelf || 'A' <= c && c <= 'Z' || c == '`' {
			var buf [64]byte
			return string(AppendFold(buf[:0], text))
		}
	}
	return text
}

// AppendFold appends [Fold] of text to dst.
func AppendFold(dst []byte, text string) []byte {
	for i, r := range text {
		switch {
		case 'A' <= r && r <= 'Z':
			dst = append(dst, byte(r)|0x20)
		case r < utf8.RuneSelf && r != '`':
			dst = append(dst, byte(r))
		case isApostrophe(r):
			dst = append(dst, '\'')
		default:
			parts := norm.NFKD.PropertiesString(text[i:]).Decomposition()
			if parts == nil {
				dst = appendLetter(dst, r)
			}
			for _, part := range string(parts) {
				dst = appendLetter(dst, part)
			}
		}
	}
	return dst
}

// respelt holds the letters that Unicode does not decompose, as people type them.
var respelt = map[rune]string{
	'ß': "ss", 'æ': "ae", 'œ': "oe", 'ø': "o", 'đ': "d", 'ð': "d", 'ł': "l", 'þ': "th", 'ı': "i",
	'ς': "σ", '\u00ad': "", '\u2060': "",
}

func appendLetter(dst []byte, r rune) []byte {
	// Only the accents of Latin, Greek and Cyrillic go: in other scripts, marks are vowels.
	if '\u0300' <= r && r <= '\u036f' {
		return dst
	}
	r = unicode.ToLower(r)
	if r >= utf8.RuneSelf {
		if plain, ok := respelt[r]; ok {
			return append(dst, plain...)
		}
	}
	return utf8.AppendRune(dst, r)
}

// Accented is like [Fold], but writes a final accent as an apostrophe, as typewriters did. "È" and
// "e'" are then alike, and apart from "e".
func Accented(word string) string {
	last, _ := utf8.DecodeLastRuneInString(word)
	if unicode.Is(unicode.Mn, last) || strings.ContainsRune("àèéìòùÀÈÉÌÒÙ", last) {
		return Fold(word) + "'"
	}
	return Fold(word)
}
