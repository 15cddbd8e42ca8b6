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
			p.Line = unmark(p.Text)
		}
		if item, ok := strings.CutPrefix(p.Text, "- "); ok && !startsWith(item, unicode.IsUpper) &&
			isLabel(item) {
			p.Text = item
		} else if isRow(p.Text) {
			p.Hint = Row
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

// Text is wrapped at a column between these.
const narrowest, widest = 30, 140

func measure(all []printed, isLabel LabelTest) page {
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
		strings.HasPrefix(next.Text, "AGGIOR") {
		return false
	}
	if dangles(prev.Text, next.Text) {
		return true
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
			(p.indents || !next.gap && word != "1.")
	case !ended && startsWith(word, unicode.IsLower):
		return !isTitle(prev.Text, p.isLabel)
	case !flush && p.indents, !full:
		return flush && !next.gap && !ended && prev.indent <= p.margin+4 && prev.end > p.width*2/3
	case next.gap:
		return !ended && prev.indent <= p.margin+4 || startsWith(word, unicode.IsLower)
	}
	return !strings.HasSuffix(prev.Text, ":") || p.indents || strings.IndexAny(word, `«"“`) != 0
}

// dangles reports whether a line ends in a word that needs the number at the start of the next.
func dangles(line, next string) bool {
	if startsWith(next, unicode.IsUpper) || strings.HasPrefix(next, "(") {
		return false
	}
	if lastWord(line) == "R." {
		return strings.HasPrefix(next, "decreto")
	}
	switch lastWord(line) {
	case "articolo", "articoli", "comma", "commi", "lettera", "lettere", "numero", "numeri":
		return !strings.HasPrefix(next, "1. ") || !strings.Contains(line[max(0, len(line)-16):], "presente")
	}
	return Abbreviated(line) && startsWith(next, unicode.IsDigit) && !strings.HasSuffix(line, "c.")
}

// isRow reports whether a line is of a table drawn with bars.
func isRow(line string) bool { return strings.Contains(line, "|") }

func isRule(line string) bool { return len(line) > 2 && strings.Trim(line, "-_=") == "" }

func startsWith(s string, is func(rune) bool) bool {
	r, _ := utf8.DecodeRuneInString(s)
	return is(r)
}

var abbreviations = strings.Fields(
	"n nn art artt lett co c l d.l d.lgs lgs d.p.r r.d cfr pag all par prot reg")

// Abbreviated reports whether a text ends in an abbreviation that a number usually follows.
func Abbreviated(text string) bool {
	word, dotted := strings.CutSuffix(text[max(0, len(text)-12):], ".")
	return dotted && slices.Contains(abbreviations, strings.ToLower(lastWord(word)))
}

func lastWord(text string) string {
	inWord := func(r rune) bool { return !strings.ContainsRune(" '’(", r) }
	return text[len(strings.TrimRightFunc(text, inWord)):]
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
	const wrapped = 55 // a shorter line may be a heading, or a cell
	goesOn := startsWith(next, unicode.IsLower) || len(line) > wrapped && len(line) < widest &&
		(startsWith(next, unicode.IsDigit) || strings.IndexAny(next, `«“"`) == 0) && inSentence(line)
	return goesOn && !endsClause(line) && !isLabel(next) && !isTitle(line, isLabel)
}

// inSentence reports whether a line ends in a word in lower case, or in a comma.
func inSentence(line string) bool {
	return startsWith(lastWord(line), unicode.IsLower) || strings.HasSuffix(line, ",")
}

// isTitle reports whether a line is a label with no number, such as "per questi motivi".
func isTitle(line string, isLabel LabelTest) bool {
	return len(line) < 60 && !strings.ContainsAny(line, ")0123456789") && isLabel(line) && !isLabel(line+" (1)")
}

// mend joins the lines that mark-up has broken in mid-sentence.
func mend(lines []Line, isLabel LabelTest) []Line {
	const shortestWrapped = 55
	var mended []Line
	for i := 0; i < len(lines); {
		hint, text := lines[i].Hint, []byte(lines[i].Text)
		if hint == tight {
			hint = Plain
		}
		if hint == Plain && isRow(lines[i].Text) {
			hint = Row
		}
		for i++; hint == Plain && i < len(lines) && (lines[i].Hint == Plain || lines[i].Hint == tight); i++ {
			prev, next := lines[i-1].Text, lines[i].Text
			sentence := lines[i].Hint == tight && startsWith(next, unicode.IsUpper) && !isLabel(next) &&
				len(prev) > shortestWrapped && !strings.HasPrefix(next, "AGGIOR")
			if sign := strings.IndexAny(next, ",;.") == 0 && !strings.HasPrefix(next, ".."); !sign {
				if !sentence && !runsOn(prev, next, isLabel) && !dangles(prev, next) {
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
