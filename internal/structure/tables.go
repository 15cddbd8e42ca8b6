package structure

import (
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/structure/layout"
)

// An entry is a line that has the label of an article.
type entry struct {
	at     int
	number string
}

// setListingsApart makes rows of the labels that only name articles which are printed elsewhere: in a
// table of contents, or between the rows of a concordance.
func (c *Class) setListingsApart(lines []layout.Line) []layout.Line {
	var entries []entry
	printed := map[string]int{}
	for i, l := range lines {
		if l.Hint == layout.Row {
			continue
		}
		if found := c.bareLabel(l.Text); found.isHead() && found.kind == c.Unit {
			entries = append(entries, entry{i, found.number})
			printed[found.number]++
		}
	}
	const shortest = 3
	for len(entries) > 0 {
		run := c.wordless(lines, entries)
		entries = entries[len(run):]
		own := func(e entry) bool { return printed[e.number] < 2 || lines[e.at].Hint == layout.Unit }
		if len(run) < shortest && !amongRows(lines, run[0].at) || slices.ContainsFunc(run, own) {
			continue
		}
		first := run[0].at
		for back := 1; back <= min(2, first); back++ { // the divisions that open it, with their headings
			if c.bareLabel(lines[first-back].Text).kind.IsDivision() {
				first, back = first-back, 0
			}
		}
		for i := first; i <= run[len(run)-1].at; i++ {
			lines[i].Hint = layout.Row
		}
	}
	return lines
}

// wordless returns the first entries, up to one that has wording under it or before a number comes again.
func (c *Class) wordless(lines []layout.Line, entries []entry) []entry {
	seen := map[string]bool{}
	for i, e := range entries[:len(entries)-1] {
		seen[e.number] = true
		if next := entries[i+1]; seen[next.number] || slices.ContainsFunc(lines[e.at:next.at], c.isWording) {
			return entries[:i+1]
		}
	}
	return entries
}

func (c *Class) isWording(l layout.Line) bool {
	if l.Hint == layout.Row {
		return false
	}
	text, found := l.Text, c.bareLabel(l.Text)
	if found.isHead() {
		text = strings.TrimLeft(found.rest, dashes)
	}
	return found.isProvision() || strings.Contains(strings.ToLower(text), "abrogat") ||
		endsWithAny(strings.TrimRight(text, `»"”) `), ".:;") && (verbSign.MatchString(text) || len(text) > 100)
}

// amongRows reports whether a line has a row after it, and a row or a rule before it.
func amongRows(lines []layout.Line, i int) bool {
	return i > 0 && i+1 < len(lines) && lines[i+1].Hint == layout.Row &&
		(lines[i-1].Hint == layout.Row || strings.Trim(lines[i-1].Text, "-=_") == "")
}

// startsTable reports whether a line is the title of a table that follows the last article.
func (b *builder) startsTable(text string) bool {
	const reach = 5
	isRow := func(l line) bool { return l.Hint == layout.Row }
	isArticle := func(l line) bool { return !isRow(l) && b.label(l.Text).kind == b.Unit }
	return b.started && !b.loose && b.annex() == nil && strings.HasPrefix(text, "TABELLA DI ") &&
		slices.ContainsFunc(b.lines[:min(len(b.lines), reach)], isRow) && !slices.ContainsFunc(b.lines, isArticle)
}
