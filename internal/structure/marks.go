package structure

import (
	"regexp"
	"strings"

	"github.com/dottrina/dottrina/internal/structure/layout"
)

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
