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

// updateNote starts "AGGIORNAMENTO (3)", also when it is misspelt.
const updateNote = "AGGIOR"

// setNotesApart joins each of the publisher's notes into one line with the Note hint.
func (c *Class) setNotesApart(source []layout.Line) []line {
	lines := make([]line, 0, len(source))
	article := "" // the number of the latest
	for i := 0; i < len(source); {
		l := source[i]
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

// A marker takes Normattiva's double brackets out of the lines. A passage may span several.
type marker struct{ open int }

func setMarksApart(lines []line) {
	var m marker
	for i := range lines {
		if lines[i].isBoundary() {
			m.open = 0
		}
		if lines[i].Hint != layout.Note && (m.open > 0 || strings.ContainsAny(lines[i].Text, "()")) {
			m.strip(&lines[i])
		}
	}
}

var noteCall = regexp.MustCompile(`^(?:\(\( ?\d{1,3}[a-z]? ?\)\)|\(\d{1,3}[a-z]?\))`)

func (m *marker) strip(l *line) {
	s, out := l.Text, make([]byte, 0, len(l.Text))
	from, depth := 0, 0 // where the passage starts in out; plain brackets open
	passage := func() {
		if text := strings.TrimSpace(string(out[min(from, len(out)):])); strings.Trim(text, ".… ") != "" {
			l.marked = append(l.marked, text)
		} else if strings.Contains(text, "..") || strings.Contains(text, ". .") || text == "…" {
			out = out[:from]
		}
	}
	skip := func(n int) {
		s = s[n:]
		// Close the gap that a mark leaves.
		next := strings.TrimLeft(s, " ")
		sign := next != "" && strings.IndexByte(",;:.", next[0]) >= 0 && !strings.HasPrefix(next, "..") &&
			!strings.HasPrefix(next, ". .")
		if len(out) == 0 || out[len(out)-1] == ' ' || sign {
			s = next
		}
		if sign && len(out) > 0 && out[len(out)-1] == ' ' {
			out = out[:len(out)-1]
		}
	}
	for {
		at := strings.IndexAny(s, "()")
		if at < 0 {
			break
		}
		out, s = append(out, s[:at]...), s[at:]
		run := span(s[:min(len(s), 8)], func(r rune) bool { return r == rune(s[0]) })
		switch call := callAt(out, s); {
		case call != "":
			l.notes = append(l.notes, "("+strings.Trim(call, "() ")+")")
			skip(len(call))
		case s[0] == '(' && run > 1:
			skip(2)
			m.open, from, depth = m.open+1, len(out), 0
		case s[0] == '(':
			out, s, depth = append(out, '('), s[1:], depth+1
		case run == 2 && (depth == 0 || m.open > 0 && depth == 1 && !endsInLetterLabel(out)):
			if m.open > 0 {
				passage()
			}
			m.open = max(0, m.open-1)
			skip(2)
			from = len(out)
		default:
			out, s, depth = append(out, ')'), s[1:], max(0, depth-1)
		}
	}
	if out = append(out, s...); m.open > 0 {
		passage()
	}
	l.Text = strings.TrimSpace(string(out))
}

// callAt returns the number of a note that starts s. In single brackets, it must stand between sentences.
func callAt(before []byte, s string) string {
	if s[0] != '(' {
		return ""
	}
	call := noteCall.FindString(s[:min(len(s), 12)])
	if call == "" {
		return ""
	}
	prev := strings.TrimRight(string(before[max(0, len(before)-16):]), " ")
	next := strings.TrimLeft(s[len(call):], " ")
	between := endsWithAny(prev, ".;:") && !layout.Abbreviated(prev) || next == "" || next[0] == '('
	if call[1] == '(' {
		// An amended figure is marked in the same way: "entro ((30)) giorni", "al comma ((2)).".
		between = between || prev == "" || endsWithAny(prev, ",)") && !startsWithLetter(next)
	}
	if !between {
		return ""
	}
	return call
}

// endsInLetterLabel tells "(lettera a))" from the end of a passage.
func endsInLetterLabel(text []byte) bool {
	n := len(text)
	return n > 1 && text[n-2] == ' ' && text[n-1] >= 'a' && text[n-1] <= 'z'
}
