package classify

import (
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/dottrina/dottrina/internal/italian"
)

// A token is a word, an abbreviation such as "c.p.c", or a character of a script with no spaces.
type token struct {
	start, end int
	// apart says that punctuation keeps it from forming a phrase with what precedes it.
	apart bool
}

func (l language) tokens(text string) iter.Seq[token] {
	return func(yield func(token) bool) {
		end := 0
		for w := range italian.Words(text) {
			if w.Start < end {
				continue // within an abbreviation
			}
			// An act is cited as "7 agosto 1990, n. 241": that comma joins.
			t := token{w.Start, w.End, endsPhrase(text[end:w.Start]) && w.Text != "n"}
			switch {
			case l == verbatim:
			case len(w.Text) == 1:
				t.end = abbreviationEnd(text, t.start)
			case len(w.Text) == 3 && citesArticle(text[t.start:]):
				t.end++ // the stop tells it from the art of painters
			case hasUnspaced(w.Text):
				if !splitUnspaced(text, &t, yield) {
					return
				}
			}
			if end = t.end; !yield(t) {
				return
			}
		}
	}
}

// endsPhrase reports whether the text between two words keeps them from forming a phrase. The
// full stop does not, for the sake of "cod. civ.".
func endsPhrase(gap string) bool {
	return gap != " " && strings.ContainsAny(gap, ",;:!?()|")
}

// abbreviationEnd returns the end of the letters, with full stops between them, that begin at start.
func abbreviationEnd(text string, start int) int {
	at := func(i int) byte {
		if i < len(text) {
			return text[i]
		}
		return 0
	}
	letter := func(i int) bool { return 'a' <= at(i)|0x20 && at(i)|0x20 <= 'z' }
	end := start + 1
	for letter(start) && at(end) == '.' {
		switch {
		case letter(end+1) && !letter(end+2) && at(end+2) != '\'' && at(end+2) < utf8.RuneSelf:
			end += 2
		case at(end+1) == ' ' && letter(end+2) && at(end+3) == '.' && at(end+2) != 'n' &&
			(end == start+1 || at(end-2) == ' '):
			end += 3 // "c. p. c.", but not "l. n. 241" nor "c.c. l. 300"
		default:
			return end
		}
	}
	return end
}

// citesArticle reports whether text starts like "art. 5".
func citesArticle(text string) bool {
	if len(text) < 5 || !strings.EqualFold(text[:4], "art.") {
		return false
	}
	number := strings.TrimLeft(text[4:], " \u00a0\r\n")
	return number != "" && '0' <= number[0] && number[0] <= '9'
}

func hasUnspaced(word string) bool {
	// The test of the outer bytes spares nearly every word of a Latin script.
	return (word[0] >= 0xe0 || word[len(word)-1] >= utf8.RuneSelf) && strings.ContainsFunc(word, isUnspaced)
}

func isUnspaced(r rune) bool {
	return r >= '\u0e00' && unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana,
		unicode.Thai, unicode.Lao, unicode.Khmer, unicode.Myanmar)
}

// splitUnspaced yields the characters of t one by one, and leaves the last in t. Their pairs then
// stand for words.
func splitUnspaced(text string, t *token, yield func(token) bool) bool {
	start, after := t.start, false
	for i, r := range text[start:t.end] {
		unspaced := isUnspaced(r)
		if i > 0 && (unspaced || after) {
			if !yield(token{t.start, start + i, t.apart}) {
				return false
			}
			t.start, t.apart = start+i, false
		}
		after = unspaced
	}
	return true
}
