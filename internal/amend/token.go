package amend

import (
	"cmp"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/italian"
)

// A token is a word, a number, a sign, or a whole quotation.
type token struct {
	// text is folded as in words.txt. A quotation has none.
	text string
	// source is as written, with the space before it.
	source string
	quote  *quotation
}

// A quotation is in the running text, or has been nested under it.
type quotation struct {
	text  string
	nodes []*act.Node
}

func (t token) isNumber() bool { return t.text != "" && t.text[0] >= '0' && t.text[0] <= '9' }

func (t token) isSpaced() bool { return strings.HasPrefix(t.source, " ") }

func (t token) isCapital() bool {
	first, _ := utf8.DecodeRuneInString(strings.TrimSpace(t.source))
	return unicode.IsUpper(first)
}

// ownTokens returns what a node says itself: its text, and the quotes and text that go on from it.
func ownTokens(n *act.Node) (ts tokens) {
	ts = lex(n.Text)
	for i, child := range n.Children {
		switch {
		case child.Kind == act.Quote:
			ts = append(ts, quoteToken(child))
		case continuesText(n, i):
			ts = append(ts, ownTokens(child)...)
		}
	}
	return ts
}

func quoteToken(n *act.Node) token {
	text := n.Wording()
	return token{source: " «" + text + "»", quote: &quotation{text, n.Children}}
}

// continuesText reports whether a node's child is more of the node's own sentence.
func continuesText(n *act.Node, i int) bool {
	if i == 0 {
		return n.Text != "" && n.Children[0].Kind == act.Paragraph && isQuoted(n.Children[0])
	}
	return n.Children[i].Kind == act.Paragraph && n.Children[i-1].Kind == act.Quote
}

func isQuoted(n *act.Node) bool { return n.Label == "" && strings.IndexAny(n.Text, `«“"<`) == 0 }

var (
	// The apostrophe belongs to its word, whether it stands for an accent or an elision.
	wordSyntax  = regexp.MustCompile(`^(?:[\pL\pM]+['’´` + "`" + `]?|\d+)`)
	otherQuotes = strings.NewReplacer(
		"'''", `'"`, "''", `"`, "<<", "«", ">>", "»", "„", "“", "\u00a0", " ")
)

func lex(text string) (ts tokens) {
	for rest := " " + otherQuotes.Replace(text); ; {
		space := rest[:min(1, len(rest)-len(strings.TrimLeft(rest, " ")))]
		if rest = strings.TrimLeft(rest, " "); rest == "" {
			return ts
		}
		first, size := utf8.DecodeRuneInString(rest)
		var t token
		if strings.ContainsRune(`«“"`, first) {
			var inner string
			inner, size = quoted(rest)
			t.quote = &quotation{text: strings.TrimSpace(inner)}
		} else {
			size = max(size, len(wordSyntax.FindString(rest)))
			t.text = fold(rest[:size])
		}
		t.source, rest = space+rest[:size], rest[size:]
		ts = append(ts, t)
	}
}

func fold(word string) string {
	if first, _ := utf8.DecodeRuneInString(word); unicode.Is(unicode.Pd, first) {
		return "-"
	}
	return cmp.Or(italian.Accented(word), word)
}

// quoted returns what is inside the quotation that starts a text, and the length of it all. One that
// is never closed is empty, so that nothing is made of it.
func quoted(text string) (inner string, length int) {
	opening, start := utf8.DecodeRuneInString(text)
	depth := 1
	for i, r := range text[start:] {
		at := start + i
		switch {
		case opening == '«' && r != '«' && r != '»', opening != '«' && !strings.ContainsRune(`“”"`, r):
		case r == '«', r == '“', r == '"' && opensInside(text, at):
			depth++
		default:
			if depth--; depth == 0 {
				return text[start:at], at + utf8.RuneLen(r)
			}
		}
	}
	return "", len(text)
}

// opensInside tells a straight quotation mark that opens from one that closes, by its neighbours.
func opensInside(text string, at int) bool {
	next, _ := utf8.DecodeRuneInString(text[at+1:])
	glued := unicode.IsLetter(next) || unicode.IsDigit(next)
	return glued && strings.ContainsRune(` ('"`, rune(text[at-1]))
}

// source returns some tokens as they were written. Quotations longer than limit lose their middle.
func (ts tokens) source(limit int) string {
	var text strings.Builder
	for _, t := range ts {
		if runes := []rune(t.source); t.quote != nil && len(runes) > limit {
			text.WriteString(string(runes[:limit*3/4]) + " […] " + string(runes[len(runes)-limit/4:]))
		} else {
			text.WriteString(t.source)
		}
	}
	return strings.TrimSpace(text.String())
}

// endsSentence tells a full stop from the dot of an abbreviation.
func (ts tokens) endsSentence(i int) bool {
	next := ts.at(i + 1)
	return ts.is(i, ".") &&
		(i+1 == len(ts) || next.isSpaced() && next.isCapital() && !italian.IsAbbreviation(ts.at(i-1).text))
}
