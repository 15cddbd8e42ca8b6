// Package italian turns text into the terms that the search index and the classifier compare:
// it splits words, folds case and accents, knows the stop words, and stems.
//
// The stages run in this order: [Words], [Fold], then [IsStopWord] and [Stem], which both take
// folded words. Indexes and models on disk hold their results, so a change to any of them calls
// for a new version of both.
package italian

import (
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Word is a run of letters and digits, in any script, with their combining marks.
type Word struct {
	Text       string // as written: text[Start:End]
	Start, End int    // byte offsets
	// Elided marks an article or the like that leans on the next word, as "dell" does in
	// "dell'ambiente". It tells that "l'" from the "l." that abbreviates "legge".
	Elided bool
}

// Words yields the words of a text, without allocating. Every kind of apostrophe ends a word,
// and so do hyphens and slashes: "241/1990" is two words.
func Words(text string) iter.Seq[Word] {
	return func(yield func(Word) bool) {
		for at := 0; ; {
			w := nextWord(text, at)
			if w.Text == "" || !yield(w) {
				return
			}
			at = w.End
		}
	}
}

func nextWord(text string, start int) Word {
	for start < len(text) {
		r, size := utf8.DecodeRuneInString(text[start:])
		if isAlphanumeric(r) {
			break
		}
		start += size
	}
	for end := start; end < len(text); {
		r, size := rune(text[end]), 1
		if r >= utf8.RuneSelf {
			r, size = utf8.DecodeRuneInString(text[end:])
		}
		if !isAlphanumeric(r) && !isSilent(r) {
			word := text[start:end]
			return Word{word, start, end, isApostrophe(r) && elisions().has(Fold(word))}
		}
		end += size
	}
	return Word{Text: text[start:], Start: start, End: len(text)}
}

func isAlphanumeric(r rune) bool {
	if r < utf8.RuneSelf {
		return 'a' <= r|0x20 && r|0x20 <= 'z' || '0' <= r && r <= '9'
	}
	// Unicode counts some apostrophes as letters.
	return (unicode.IsLetter(r) || unicode.IsDigit(r)) && !isApostrophe(r)
}

// isSilent reports whether r continues a word without being a letter of it: a combining mark,
// a soft hyphen or a word joiner.
func isSilent(r rune) bool {
	return r == '\u00ad' || r == '\u2060' || r >= '\u0300' && unicode.IsMark(r)
}

// isApostrophe knows what keyboards and word processors put for one. U+0092 is the Windows-1252
// apostrophe read as Latin-1.
func isApostrophe(r rune) bool {
	switch r {
	case '\'', '’', '‘', '‛', 'ʼ', 'ʻ', 'ʹ', '′', '`', '´', '＇', '\u0092':
		return true
	}
	return false
}

// UnifyApostrophes replaces every kind of apostrophe with the ASCII one. Byte offsets change;
// [Words] has no need of it.
func UnifyApostrophes(text string) string {
	return strings.Map(func(r rune) rune {
		if isApostrophe(r) {
			return '\''
		}
		return r
	}, text)
}
