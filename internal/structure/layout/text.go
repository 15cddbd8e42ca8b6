package layout

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A printed line is one line of a text file.
type printed struct {
	Line
	indent, end int  // in columns
	gap         bool // a blank line comes before it
}

// Text returns the logical lines of plain text or Markdown, which may be hard-wrapped.
func Text(text string, isLabel LabelTest) []Line {
	text, heads := withoutRunningHeads(text)
	markdown := isMarkdown(text)
	var all []printed
	gap := false
	for raw := range strings.Lines(text) {
		raw = strings.TrimRightFunc(strings.TrimLeft(raw, "\f"), unicode.IsSpace)
		p := printed{Line: Line{Text: squeeze(raw)}, end: utf8.RuneCountInString(raw), gap: gap}
		p.indent = p.end - utf8.RuneCountInString(strings.TrimLeftFunc(raw, unicode.IsSpace))
		if markdown {
			p.Line = unmark(p.Text, isLabel)
		}
		if gap = p.Text == ""; !gap {
			all = append(all, p)
		}
	}
	return append(heads, measure(all, isLabel).unwrap(all)...)
}

// A page is how a text was set.
type page struct {
	isLabel       LabelTest
	margin, width int  // no width: the text is not wrapped
	indents       bool // paragraphs start with an indent
}

func measure(all []printed, isLabel LabelTest) page {
	const narrowest, widest = 30, 140
	p := page{isLabel: isLabel}
	var ends, margins []int
	indented := 0
	for i := 1; i < len(all); i++ {
		if all[i-1].end >= narrowest && runsOn(all[i-1].Text, all[i].Text, isLabel) {
			ends, margins = append(ends, all[i-1].end), append(margins, all[i].indent)
		}
	}
	if len(ends)*15 < len(all) || len(ends) == 0 {
		return p
	}
	slices.Sort(ends)
	slices.Sort(margins)
	if p.width, p.margin = ends[len(ends)*3/4], margins[len(margins)/2]; p.width > widest {
		return page{isLabel: isLabel}
	}
	starts := 0
	for i := 1; i < len(all); i++ {
		if all[i-1].end < p.width*2/3 && endsClause(all[i-1].Text) {
			starts++
			if all[i].indent > p.margin {
				indented++
			}
		}
	}
	p.indents = indented*2 > starts
	return p
}

func (p page) unwrap(all []printed) []Line {
	const centred = 8
	var lines []Line
	var hyphens compounds
	for i := 0; i < len(all); {
		first := all[i]
		text := []byte(first.Text)
		for i++; i < len(all) && p.continues(all[i-1], all[i]); i++ {
			text = hyphens.join(text, all[i].Text, all)
		}
		if first.Hint == Plain && p.width > 0 && first.indent >= p.margin+centred && first.end < p.width-3 {
			first.Hint = Centred
		}
		lines = append(lines, Line{string(text), first.Hint})
	}
	return lines
}

// continues reports whether next is the rest of the paragraph that prev is in.
func (p page) continues(prev, next printed) bool {
	if prev.Hint != Plain || next.Hint != Plain || isRule(prev.Text) || isRule(next.Text) ||
		strings.HasPrefix(next.Text, "AGGIORNAMENTO") {
		return false
	}
	if p.width == 0 {
		return !next.gap && runsOn(prev.Text, next.Text, p.isLabel)
	}
	word, _, _ := strings.Cut(next.Text, " ")
	full := prev.end+1+utf8.RuneCountInString(word) > p.width-2
	ended, flush := endsClause(prev.Text), next.indent <= p.margin
	switch {
	case p.isLabel(next.Text):
		// A number may fall at the start of a line by chance, but a keyword seldom has a capital.
		return full && !ended && flush && !startsWith(strings.TrimLeft(word, `(«"`), unicode.IsUpper) &&
			(p.indents || !next.gap && !isHeading(prev.Text, word))
	case !ended && startsWith(word, unicode.IsLower):
		return true
	case !flush && p.indents, !full:
		return flush && !next.gap && !ended && prev.indent <= p.margin+4 && prev.end > p.width*2/3
	case next.gap:
		return !ended && prev.indent <= p.margin+4 || startsWith(word, unicode.IsLower)
	}
	return !strings.HasSuffix(prev.Text, ":") || p.indents || strings.IndexAny(word, `«"“`) != 0
}

// isHeading reports whether a full line is rather a rubric, with the first comma after it.
func isHeading(line, nextWord string) bool {
	last := line[strings.LastIndexByte(line, ' ')+1:]
	return nextWord == "1." && !slices.Contains([]string{"comma", "articolo", "numero", "e", "n.", "art."}, last)
}

func isRule(line string) bool { return len(line) > 2 && strings.Trim(line, "-_=") == "" }

func startsWith(s string, is func(rune) bool) bool {
	r, _ := utf8.DecodeRuneInString(s)
	return is(r)
}

var abbreviations = strings.Fields("n nn art artt lett co c l d.l d.lgs lgs d.p.r r.d cfr pag all par prot reg")

// Abbreviated reports whether a text ends in an abbreviation that a number usually follows.
func Abbreviated(text string) bool {
	word, dotted := strings.CutSuffix(text[max(0, len(text)-12):], ".")
	return dotted && slices.Contains(abbreviations, strings.ToLower(word[strings.LastIndexAny(word, " '(\x99")+1:]))
}

// endsClause reports whether a line ends as a paragraph may.
func endsClause(line string) bool {
	line = strings.TrimSpace(line)
	if strings.HasSuffix(line, "))") {
		return true
	}
	if open := strings.LastIndexByte(line, '('); open >= 0 && strings.Trim(line[open:], "()0123456789") == "" {
		return true // the number of a note
	}
	line = strings.TrimRight(line, `)»”" `)
	return line != "" && strings.IndexByte(".;:", line[len(line)-1]) >= 0 && !Abbreviated(line)
}

// runsOn reports whether a sentence plainly goes on in the next line.
func runsOn(line, next string, isLabel LabelTest) bool {
	return startsWith(next, unicode.IsLower) && !endsClause(line) && !isLabel(next)
}

// mend joins the lines that mark-up has broken in mid-sentence.
func mend(lines []Line, isLabel LabelTest) []Line {
	var mended []Line
	for i := 0; i < len(lines); {
		hint, text := lines[i].Hint, []byte(lines[i].Text)
		for i++; hint == Plain && i < len(lines) && lines[i].Hint == Plain; i++ {
			prev, next := lines[i-1].Text, lines[i].Text
			if sign := strings.IndexAny(next, ",;.") == 0 && !strings.HasPrefix(next, ".."); !sign {
				if !runsOn(prev, next, isLabel) && (!Abbreviated(prev) || !startsWith(next, unicode.IsDigit)) {
					break
				}
				text = append(text, ' ')
			}
			text = append(text, next...)
		}
		mended = append(mended, Line{string(text), hint})
	}
	return mended
}
