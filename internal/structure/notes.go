package structure

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/structure/layout"
)

// A line is a logical line on its way to the tree.
type line struct {
	layout.Line
	marked, notes []string
	// tail marks what follows a quotation on the same line.
	tail bool
	// runOn marks what is left of a line after its first provision.
	runOn bool
}

func (l line) isBoundary() bool { return l.Hint >= layout.Unit }

var gazetteNote = regexp.MustCompile(
	`^(?:Not[ae] (?:all['’ ]|al titolo|alle premesse|agli art).{0,40}:|(?:N ?O ?T ?E)(?:$| Avvertenza)|` +
		`(?i:avvertenza):)`)

// footnote is how a private edition tells a provision's history: "(1) Comma così sostituito dalla…".
var footnote = regexp.MustCompile(`^\(\d{1,3}\) (?:La Corte |V(?:edi|\.) |Si veda|` +
	`.{0,60}(?:sostituit|modificat|aggiunt|inserit|abrogat|soppress)[aeio],? (?:da|con l))`)

// updateNote starts "AGGIORNAMENTO (3)", also when it is misspelt.
const updateNote = "AGGIOR"

// setNotesApart joins each of the publisher's notes into one line with the Note hint.
func (c *Class) setNotesApart(source []layout.Line) []line {
	lines := make([]line, 0, len(source))
	article := "" // the number of the latest
	for i := 0; i < len(source); {
		l := source[i]
		if strings.HasPrefix(l.Text, "(") && footnote.MatchString(l.Text) {
			l.Hint = layout.Note
		}
		if !startsNote(l.Text) && l.Hint != layout.Note {
			if found := c.bareLabel(l.Text); found.kind == c.Unit && (l.Hint == layout.Unit || article == "" ||
				follows(article, found.number)) {
				article = found.number
			}
			if i++; l.Text == "" || strings.Trim(l.Text, "-_= ") != "" {
				lines = append(lines, line{Line: l})
			}
			continue
		}
		parts := []string{l.Text}
		for i++; i < len(source) && !startsNote(source[i].Text) && !c.endsNote(l, source[i:], article); i++ {
			if strings.Trim(source[i].Text, "-") != "" {
				parts = append(parts, source[i].Text)
			}
		}
		lines = append(lines, line{Line: layout.Line{Text: strings.Join(parts, " "), Hint: layout.Note}})
	}
	return lines
}

func startsNote(text string) bool {
	if word := strings.TrimLeft(text, "-( "); strings.HasPrefix(word, updateNote) {
		return strings.HasPrefix(strings.TrimLeft(word[span(word, unicode.IsUpper):], " "), "(")
	}
	return text != "" && (text[0] == 'N' || text[0] == 'A') && gazetteNote.MatchString(text)
}

// endsNote reports whether the act goes on at the first of some lines. The Gazzetta's notes quote
// whole articles, so there only the act's next article will do.
func (c *Class) endsNote(first layout.Line, ahead []layout.Line, article string) bool {
	const longestHeading = 8 // lines
	next := ahead[0]
	if first.Hint == layout.Note {
		return next.Hint != layout.Note
	}
	if next.Hint >= layout.Unit || next.Hint == layout.Title || c.closingAt(next.Text) == 0 {
		return true
	}
	l := c.bareLabel(next.Text)
	if !l.isHead() || strings.Contains(first.Text, updateNote) || l.kind == act.Annex {
		return l.isHead()
	}
	return slices.ContainsFunc(ahead[:min(len(ahead), longestHeading)], func(later layout.Line) bool {
		found := c.bareLabel(later.Text)
		return found.kind == c.Unit && (l.kind != c.Unit || later == next) &&
			(follows(article, found.number) || article == "" && found.number == "1")
	})
}

// closingAt returns where the closing formula starts in a line, or -1.
func (c *Class) closingAt(text string) int {
	for _, formula := range c.Closing {
		if at := strings.Index(text, formula); at == 0 || at > 1 && endsWithAny(text[:at-1], ".)") {
			return at
		}
	}
	return -1
}
