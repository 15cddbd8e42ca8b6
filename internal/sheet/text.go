package sheet

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"
)

// decoderFor returns what turns the cells of a file into UTF-8. Excel writes Windows-1252, or
// the code pages of MS-DOS and the old Macintosh; the one that makes the most sense of the
// file's start is taken. What is UTF-8 stays as it is, since files get pasted together.
func decoderFor(start string) func(string) string {
	const expected = "àèéìòùÀÈÉáíóúñçäöüßâêô°«»‘’“”–—…€§\u00A0"
	best, most := charmap.Windows1252, 0
	for _, page := range []*charmap.Charmap{charmap.Windows1252, charmap.CodePage850, charmap.Macintosh} {
		score := 0
		for i, r := range start {
			if r != utf8.RuneError {
				continue
			}
			// The other code pages must show accented vowels of Italian to be believed.
			r = page.DecodeByte(start[i])
			if page == charmap.Windows1252 && (strings.ContainsRune(expected, r) || start[i] >= 0xC0) ||
				strings.ContainsRune("àèéìòù", r) {
				score++
			}
		}
		if score > most {
			best, most = page, score
		}
	}
	return func(cell string) string {
		if utf8.ValidString(cell) {
			return cell
		}
		var runes []rune
		for i, r := range cell {
			if r == utf8.RuneError && !strings.HasPrefix(cell[i:], "\uFFFD") {
				r = best.DecodeByte(cell[i])
			}
			runes = append(runes, r)
		}
		return string(runes)
	}
}

// clean takes from a cell what depends on how it was saved.
func clean(cell string) string {
	cell = strings.TrimSpace(strings.Map(plain, strings.ReplaceAll(cell, "\r\n", "\n")))
	if inner, ok := strings.CutPrefix(cell, `="`); ok && strings.HasSuffix(inner, `"`) {
		cell = strings.TrimSpace(inner[:len(inner)-1])
	}
	if isGuarded(cell) {
		cell = cell[1:]
	}
	return norm.NFC.String(cell)
}

func plain(r rune) rune {
	switch {
	case r == '\n', r == '\r', r == '\v':
		return '\n'
	case r == '\t', r == '\u00A0':
		return ' '
	case r < ' ', r == '\uFEFF', r == '\u200B':
		return -1
	}
	return r
}

// isGuarded reports whether an apostrophe only keeps a formula or a number as text. Those of
// "'Ndrangheta" and "'68 e dintorni" belong to the title.
func isGuarded(cell string) bool {
	rest, ok := strings.CutPrefix(cell, "'")
	if !ok || rest == "" {
		return false
	}
	return strings.ContainsAny(rest[:1], "=+-@") ||
		unicode.IsDigit(rune(rest[0])) && strings.Trim(rest, "0123456789-./: Xx") == ""
}
