package structure

import (
	"regexp"
	"slices"
	"strings"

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
	case l.kind == b.Unit && b.isListed(l):
		return false
	case b.tagged && l.kind == b.Unit:
		// Normattiva repeats the label in the text of an article that has been replaced.
		return b.repeats(l)
	}
	return true
}

var (
	opensList = regexp.MustCompile(`seguenti (?:modificazioni|modifiche)[a-z ]{0,20}:$`)
	namesAct  = regexp.MustCompile(`(?i)legge|decreto|codice`)
)

// isListed tells an article of another act, in a list of amendments: "Art. 7. - Il comma 2 è soppresso".
func (b *builder) isListed(l label) bool {
	article := b.innermost(b.Unit)
	if article == nil || len(article.Children) == 0 || !opensList.MatchString(article.Children[0].Text) {
		return false
	}
	order := amends.FindStringIndex(l.rest)
	return order != nil && !namesAct.MatchString(l.rest[:order[0]]) && !firstComma.MatchString(l.rest)
}

// isBareArticle tells a quoted article that has no "Art." by its heading: "2325. (Nozione). La società…".
func (b *builder) isBareArticle(l label) bool {
	if !b.loose || l.kind != act.Comma {
		return false
	}
	if l.rest == "" && b.unlabelledAhead(0) {
		l.rest = b.lines[0].Text
	}
	heading, after, ok := cutBracketed(l.rest)
	if !ok || !startsWith(heading, isCapital) || isNotice(heading) {
		return false
	}
	if article := b.innermost(b.Unit); article != nil {
		return !startsWithLetter(article.Label) && follows(article.Number, l.number)
	}
	return b.top().Kind.IsDivision() || len(b.open) == 1 && after != ""
}

// head opens an article, a division or an annex.
func (b *builder) head(l label, hint layout.Hint) (rest string) {
	if hint == layout.Unit && l.kind == b.Unit && !b.tagged && b.annex() == nil {
		b.setCopyApart(l)
	}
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
		if l.rest != "" && (hint == layout.Unit || hint == layout.Title && b.bodyAhead(0)) {
			return b.setRubric(n, l.rest)
		}
		return b.rubric(n, l.rest)
	}
	if b.Unit == "" {
		return l.rest
	}
	return b.divisionHeading(n, l.rest)
}

// setCopyApart makes a paragraph of the first article, where Normattiva has it in the preamble as well.
func (b *builder) setCopyApart(l label) {
	if n := b.latest; n != nil && b.latestIn == nil && n.Number == l.number && n.Children != nil {
		b.closeArticle()
		root := b.open[0]
		for in := range n.All() {
			root.Notes = append(root.Notes, in.Notes...)
		}
		*n, b.latest = act.Node{Kind: act.Paragraph, Text: n.Wording()}, nil
	}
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
	case l.kind == act.Annex || b.latest == nil || b.loose || !b.closed && !b.Commi:
	case b.closed && b.annex() == nil && l.kind == b.Unit && follows(b.latest.Number, l.number):
		b.closed = false // articles added after the closing formula
	case b.closed && b.annex() == nil:
		b.attachment("")
	case l.kind == b.Unit && l.number == "1" && b.latest.Number != "1" && b.latest.Number != "01" &&
		b.latestIn == b.annex():
		b.closeArticle()
		// The divisions that have just been opened go with it.
		at := len(b.open)
		for at > 1 && b.open[at-1].Kind != act.Annex &&
			(b.open[at-1].Children == nil || at < len(b.open) && len(b.open[at-1].Children) == 1) {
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
