package structure

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/structure/layout"
)

// admits reports whether a label that starts a line really opens an article, a division or an annex.
func (b *builder) admits(l label, hint layout.Hint) bool {
	switch {
	case hint == layout.Unit, b.loose:
		return true
	case l.kind == act.Annex && hasPrefixFold(l.text, "tabella"):
		return b.closed && (b.annex() == nil || hasPrefixFold(b.annex().Label, "tabella") ||
			b.annex().Label == "" && b.annex().Children == nil)
	case l.kind == act.Annex:
		return b.closed || b.started && !b.tagged && (l.rest == "" || l.rest[0] == '(' || hint != layout.Plain)
	case b.tagged && l.kind == b.Unit:
		// Normattiva repeats the label in the text of an article that has been replaced.
		return b.repeats(l)
	}
	return true
}

// head opens an article, a division or an annex.
func (b *builder) head(l label, hint layout.Hint) (rest string) {
	n := b.top()
	b.tagged = b.tagged || hint == layout.Unit && l.kind == b.Unit && b.annex() == nil
	if hint == layout.Unit && l.kind == b.Unit && b.resume(l) {
		return ""
	}
	if hint != layout.Unit && b.repeats(l) {
		if l.kind == act.Annex || n.Number != l.number {
			n.Label, n.Number = l.text, l.number
		}
	} else {
		b.chooseVolume(l)
		b.closeFor(l.kind)
		n = &act.Node{Kind: l.kind, Label: l.text, Number: l.number}
		b.push(n)
	}
	if l.kind == b.Unit {
		b.started, b.latest, b.latestIn = true, n, b.annex()
		if hint == layout.Unit && l.rest != "" {
			return b.setRubric(n, l.rest)
		}
		return b.rubric(n, l.rest)
	}
	if b.Unit == "" {
		return l.rest
	}
	return b.divisionHeading(n, l.rest)
}

// repeats reports whether a label is that of the node just opened, perhaps in a fuller form.
func (b *builder) repeats(l label) bool {
	n := b.top()
	switch {
	case n.Kind != l.kind || n.Children != nil:
		return false
	case l.kind == act.Annex:
		return n.Number == "" || n.Number == l.number
	}
	return l.kind == b.Unit && (n.Number == l.number ||
		b.tagged && strings.HasPrefix(l.number, n.Number) && startsWithLetter(l.number[len(n.Number):]))
}

// resume reopens an article that is published in several pages, each with its label.
func (b *builder) resume(l label) bool {
	b.closeArticle()
	siblings := b.top().Children
	if len(siblings) == 0 || siblings[len(siblings)-1] != b.latest || b.latest.Number != l.number ||
		len(b.latest.Children) == 0 || b.firstCommaAt(0) || b.firstCommaAt(1) {
		return false
	}
	b.open = append(b.open, b.latest)
	return true
}

// chooseVolume opens an annex that has no label: a code after the decree that enacts it, or after
// the preliminary provisions, which have numbers of their own.
func (b *builder) chooseVolume(l label) {
	switch {
	case l.kind == act.Annex || b.latest == nil || !b.closed:
	case b.annex() == nil && l.kind == b.Unit && follows(b.latest.Number, l.number):
		b.closed = false // articles added after the closing formula
	case b.annex() == nil:
		b.attachment("")
	case l.kind == b.Unit && l.number == "1" && b.latest.Number != "1" && b.latestIn == b.annex():
		b.closeArticle()
		// The divisions that have just been opened go with it.
		at := len(b.open)
		for at > 2 && (b.open[at-1].Children == nil || at < len(b.open) && len(b.open[at-1].Children) == 1) {
			at--
		}
		moved := slices.Clone(b.open[at:])
		if parent := b.open[at-1]; len(moved) > 0 {
			parent.Children = parent.Children[:len(parent.Children)-1]
		}
		b.attachment("")
		b.top().Children = slices.Clone(moved[:min(1, len(moved))])
		b.open = append(b.open, moved...)
	}
}

// closeFor closes what cannot contain a kind. A division that is still empty can contain any other:
// the code of criminal procedure has books inside its parts.
func (b *builder) closeFor(kind act.Kind) {
	b.closeArticle()
	if at := slices.IndexFunc(b.open, func(n *act.Node) bool { return n.Kind == kind }); at > 0 {
		b.open = b.open[:at]
		return
	}
	for len(b.open) > 1 && b.ranks[b.top().Kind] >= b.ranks[kind] &&
		(b.top().Children != nil || kind == act.Annex || b.ranks[b.top().Kind] == b.ranks[kind]) {
		b.open = b.open[:len(b.open)-1]
	}
}

func (b *builder) attachment(name string) {
	n := &act.Node{Kind: act.Annex, Heading: name}
	if l := b.label(name); l.kind == act.Annex {
		n.Label, n.Number, n.Heading = l.text, l.number, l.rest
	}
	b.open, b.closed, b.tagged = b.open[:1], true, false
	b.push(n)
}

const transitionalTitle = "disposizioni transitorie e finali"

// transitional reads the Constitution's last part, whose provisions have a Roman numeral alone.
func (b *builder) transitional(text string) bool {
	if strings.EqualFold(text, transitionalTitle) && len(b.lines) > 0 &&
		strings.Trim(b.lines[0].Text, ".") == "I" {
		if b.annex() == nil || b.annex().Children != nil {
			b.attachment("")
		}
		b.annex().Heading = text
		return true
	}
	if b.annex() == nil || !strings.EqualFold(b.annex().Heading, transitionalTitle) ||
		strings.Trim(text, "IVX.") != "" {
		return false
	}
	b.closeArticle()
	b.push(&act.Node{Kind: b.Unit, Label: text, Number: act.Number(b.Unit, text)})
	return true
}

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
	if heading, after, ok := strings.Cut(text, ". - "); ok && len(heading) < longest/2 {
		n.Heading = heading
		return after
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
	const mostLines, longest, short = 5, 600, 70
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
		b.Commi && len(first.Text) < short && endsWithAny(first.Text, ".") && !hasVerb.MatchString(first.Text)) {
		return 1
	}
	return 0
}

// hasVerb matches what starts a sentence or is found in one, and hardly ever in a heading.
var hasVerb = regexp.MustCompile(
	`^(?:Il|Lo|La|I|Gli|Le|Un|Una|Ogni|Tutt[ie]|Nessun[oa]?|Non|Chi|Chiunque|Se|` +
		`Ciascun[oa]?|Si|In|Nel|Nei|Nell[ae]|Per|A|Al|Ai|All[ae]|Con|Sono|È|Quest[aeio]|Quando|Salvo) |^[LE]['’]|` +
		` (?:è|e'|sono|ha|hanno|può|puo'|possono|deve|devono|si|non) |^\pL+ (?:il|lo|la|i|gli|le|l')`)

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
