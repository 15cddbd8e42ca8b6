package structure

import (
	"regexp"
	"strings"
	"unicode"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/structure/layout"
)

const dashes = "-–—:. "

// take consumes the next line as part of n.
func (b *builder) take(n *act.Node) string {
	l := b.lines[0]
	b.lines = b.lines[1:]
	n.Marked, n.Notes = append(n.Marked, l.marked...), append(n.Notes, l.notes...)
	return l.Text
}

// unlabelledAhead reports whether the line at a distance is text with no label.
func (b *builder) unlabelledAhead(i int) bool {
	return i < len(b.lines) && b.lines[i].Hint <= layout.Heading && !b.lines[i].tail &&
		b.label(b.lines[i].Text).kind == ""
}

func (b *builder) divisionHeading(n *act.Node, text string) (rest string) {
	const mostLines, longest = 4, 300
	if text = strings.TrimLeft(text, dashes); text != "" {
		if heading, inner := b.innerHead(text); inner != "" {
			n.Heading = unbracket(heading)
			return inner
		}
	}
	for taken := 0; taken < mostLines && b.unlabelledAhead(0); taken++ {
		next := b.lines[0]
		leadsOn := n.Kind != act.Annex && b.Commi && !b.unlabelledAhead(mostLines-taken) ||
			!b.unlabelledAhead(1) && b.Commi
		if next.Hint != layout.Heading && (len(next.Text) > longest || endsWithAny(next.Text, ":;") ||
			text != "" && (!leadsOn || n.Kind == act.Annex) || !b.Commi && endsWithAny(next.Text, ".") ||
			!b.started && startsWithAny(next.Text, b.Opening) && (text != "" || b.unlabelledAhead(1))) {
			break
		}
		text = strings.TrimSpace(text + " " + b.take(n))
	}
	text, rest = b.innerHead(text)
	n.Heading = strings.TrimSpace(n.Heading + " " + unbracket(text))
	return rest
}

var preposition = regexp.MustCompile(`(?i)(?:^| )(?:il|la|al|alla|del|della|nel|nella|dal|dalla|e) $`)

// innerHead splits a heading that holds the next label: "DIRITTI E DOVERI TITOLO I RAPPORTI CIVILI".
func (b *builder) innerHead(text string) (heading, rest string) {
	for i := range len(text) {
		if i > 0 && text[i-1] != ' ' || !startsWith(text[i:], isCapital) {
			continue
		}
		l := b.label(text[i:])
		if l.isHead() && l.kind != act.Annex && !preposition.MatchString(text[max(0, i-8):i]) {
			return text[:i], text[i:]
		}
	}
	return text, ""
}

// firstComma finds where the wording starts after a rubric on the same line.
var firstComma = regexp.MustCompile(`(?:^|[.)]? ?[-–—]+ ?|[.)] |\pL )(0?1\. ?[\p{Lu}«"])`)

// headingAndDash is how the old codes print a rubric: "Nozione. — Il contratto è…".
var headingAndDash = regexp.MustCompile(`^(.{1,124}?)\. [-–—] `)

// rubric finds the heading of an article, in the rest of its line or in the next ones.
func (b *builder) rubric(n *act.Node, text string) (rest string) {
	const longest = 250
	if text = strings.TrimLeft(text, dashes); text == "" {
		for len(b.lines) > 0 && b.lines[0].Text == "" && b.lines[0].Hint <= layout.Heading {
			b.take(n)
		}
		lines := b.rubricLines()
		if lines == 0 && b.unlabelledAhead(0) {
			if _, after, ok := cutBracketed(b.lines[0].Text); ok && after != "" {
				return b.rubric(n, b.take(n))
			}
		}
		var parts []string
		for range lines {
			parts = append(parts, b.take(n))
		}
		return b.setRubric(n, strings.Join(parts, " "))
	}
	if heading, after, ok := cutBracketed(text); ok {
		n.Heading = heading
		return after
	}
	if m := firstComma.FindStringSubmatchIndex(text[:min(len(text), longest)]); m != nil &&
		!strings.HasSuffix(text[:m[2]], "comma ") && !strings.HasSuffix(text[:m[2]], "articolo ") {
		n.Heading = unbracket(text[:m[2]])
		return text[m[2]:]
	}
	if m := headingAndDash.FindStringSubmatch(text); m != nil {
		n.Heading = m[1]
		return text[len(m[0]):]
	}
	if b.Commi && b.label(text).kind == "" && b.bodyAhead(0) && b.habit.isHeading(text) {
		return b.setRubric(n, text)
	}
	if b.label(text).kind == "" && (!endsWithAny(text, ".:;") && len(text) < longest && (!b.loose ||
		b.bodyAhead(0)) ||
		b.firstCommaAt(0) || !b.Commi && b.bodyAhead(0)) {
		return b.setRubric(n, text)
	}
	return text
}

// setRubric also drops the copy of the heading that Normattiva may put at the start of the text.
func (b *builder) setRubric(n *act.Node, text string) (rest string) {
	if heading, after, ok := cutBracketed(text); ok {
		text, rest = heading, after
	}
	if text = unbracket(text); text != "" {
		n.Heading = text
		if b.unlabelledAhead(0) && consonants(b.lines[0].Text) == consonants(text) {
			b.take(n)
		}
	}
	return rest
}

// consonants is what two copies of a heading share, however they write accents and signs.
func consonants(text string) string {
	return strings.Map(func(r rune) rune {
		if r > unicode.MaxASCII || !unicode.IsLetter(r) && !unicode.IsDigit(r) ||
			strings.ContainsRune("aeiouAEIOU", r) {
			return -1
		}
		return r
	}, text)
}

func (b *builder) firstCommaAt(i int) bool {
	if i >= len(b.lines) || !b.Commi || b.lines[i].Hint > layout.Heading {
		return false
	}
	l := provisionLabel(b.lines[i].Text)
	return l.kind == act.Comma && (l.number == "1" || l.number == "01")
}

// bodyAhead reports whether the line at a distance is wording of the same article.
func (b *builder) bodyAhead(i int) bool {
	return i < len(b.lines) && b.lines[i].Hint <= layout.Heading && b.lines[i].Text != "" &&
		!b.label(b.lines[i].Text).isHead()
}

// rubricLines counts the next lines that are the heading of an article.
func (b *builder) rubricLines() int {
	const mostLines, longest = 5, 600
	if !b.unlabelledAhead(0) || b.lines[0].Text == "" {
		return 0
	}
	first := b.lines[0]
	if _, after, ok := cutBracketed(first.Text); first.Hint == layout.Heading || ok && after == "" {
		return 1
	}
	if isNotice(first.Text) {
		return 0
	}
	for i := 0; i < mostLines && b.unlabelledAhead(i); i++ {
		text := b.lines[i].Text
		if len(text) > longest || endsWithAny(text, ":;") && first.Text[0] != '(' {
			break
		}
		if b.firstCommaAt(i+1) || first.Text[0] == '(' && endsWithAny(strings.TrimRight(text, "."), ")") {
			return i + 1
		}
	}
	// Before unnumbered commi, a heading is set as one, or is no sentence.
	sentence := endsWithAny(strings.TrimRight(first.Text, `»"”)`), ".:;,")
	if b.bodyAhead(1) && (first.Hint != layout.Plain && !endsWithAny(first.Text, ":") ||
		!sentence && len(first.Text) < longest/3 ||
		b.Commi && b.habit.isHeading(first.Text)) {
		return 1
	}
	return 0
}

// cutBracketed splits "(Rubrica). - Testo" after the bracket.
func cutBracketed(text string) (inside, after string, ok bool) {
	depth := 0
	for i := 0; i < min(len(text), 1000) && text[0] == '('; i++ {
		switch text[i] {
		case '(':
			depth++
		case ')':
			after = strings.TrimLeft(text[i+1:], dashes)
			// The bracket of a cited letter closes nothing: "(Modifica della lettera a) del comma 1)".
			if depth = max(0, depth-1); depth == 0 && !startsWith(after, unicode.IsLower) &&
				!strings.HasPrefix(after, ")") && !strings.HasPrefix(after, ",") {
				return strings.Trim(text[1:i], dashes), after, true
			}
		}
	}
	return "", "", false
}

func unbracket(heading string) string {
	heading = strings.Trim(heading, dashes)
	if inside, after, ok := cutBracketed(heading); ok && after == "" {
		return inside
	}
	if open := strings.Count(heading, "("); open == 0 && len(heading) > 4 && heading[len(heading)-3] != ' ' {
		return strings.TrimSuffix(heading, ")")
	} else if open == 1 && !strings.Contains(heading, ")") {
		return strings.TrimPrefix(heading, "(")
	}
	return heading
}

// mendHeadings puts back after its label a heading that a PDF gives before it.
func (c *Class) mendHeadings(lines []layout.Line) []layout.Line {
	for i := 1; i+1 < len(lines); i++ {
		prev := lines[i-1].Text
		if i < 2 || prev == "" || len(prev) > 300 || lines[i].Hint != layout.Plain ||
			lines[i-1].Hint != layout.Plain ||
			endsWithAny(strings.TrimRight(prev, ") "), ".;:0123456789") {
			continue
		}
		l := c.bareLabel(lines[i].Text)
		if l.isHead() && l.kind != c.Unit && l.rest == "" && c.bareLabel(lines[i+1].Text).isHead() &&
			c.bareLabel(prev).kind == "" && !c.bareLabel(lines[i-2].Text).isHead() &&
			(strings.HasPrefix(prev, "((") || endsWithAny(lines[i-2].Text, ".)")) {
			lines[i-1], lines[i] = lines[i], lines[i-1]
		}
	}
	return lines
}
