package structure

import (
	"regexp"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/structure/layout"
)

// A builder grows the tree of an act, or of a quotation, from its lines.
type builder struct {
	*Class
	lines []line // still to be read
	// open is the way from the root to the node that takes the next line.
	open []*act.Node
	// loose says that provisions need no article round them, as in a quotation.
	loose bool
	habit habit
	// started, closed: the first article has come; so has the closing formula.
	started, closed  bool
	tagged           bool        // the act's own articles have the Unit hint
	latest, latestIn *act.Node   // the last article, and its annex
	preamble         []*act.Node // wherever it was printed, it goes first
	written          []*act.Node // from the current line
}

// build returns the tree of some lines.
func (c *Class) build(source []layout.Line, loose bool) *act.Node {
	lines := c.setNotesApart(c.mendHeadings(c.setListingsApart(source)))
	setMarksApart(lines)
	if c.Rule {
		lines = c.nestQuotes(lines)
	}
	b := builder{Class: c, lines: lines, open: []*act.Node{{Kind: act.Root}}, loose: loose}
	b.habit = c.habitOf(lines)
	for len(b.lines) > 0 {
		b.run()
	}
	root := b.open[0]
	root.Children = append(b.preamble, root.Children...)
	markRepealed(root)
	return root
}

// run reads up to the end of the text or of the quotation.
func (b *builder) run() {
	for len(b.lines) > 0 {
		l := b.lines[0]
		b.lines, b.written = b.lines[1:], b.written[:0]
		switch l.Hint {
		case layout.Unquote:
			return
		case layout.Quote:
			b.quote()
		case layout.Note:
			b.note(l.Text)
		case layout.Annex:
			b.attachment(l.Text)
		case layout.Closing:
			b.closeAct()
		case layout.Break:
			b.closeArticle()
		default:
			for rest := b.read(l); rest != ""; {
				rest = b.read(line{Line: layout.Line{Text: rest}, runOn: true})
			}
		}
		b.annotate(l)
	}
}

var dated = regexp.MustCompile(`^(?:Dat[oa] (?:a|ad|in|dal) [^,]{2,40},? add[iì]|` +
	`\p{Lu}\pL+, (?:add[iì]'? |l[iì]'? )?\d\d?°? \pL+ \d{4}\.?$)`)

// read puts the start of a line in the tree, and returns what runs on after it.
func (b *builder) read(l line) (rest string) {
	text := l.Text
	if text == "" {
		return ""
	}
	if l.tail || l.Hint == layout.Row {
		return b.paragraph(b.top(), text, l.tail)
	}
	if b.started && !b.loose && !b.closed && !l.runOn {
		if at := b.closingAt(text); at > 0 {
			b.lines = slices.Insert(b.lines, 0, line{Line: layout.Line{Text: text[at:]}})
			text = text[:at-1]
		} else if at == 0 || b.annex() == nil && len(text) < 120 && dated.MatchString(text) {
			b.closeAct()
		}
	}
	found := b.label(text)
	if l.Hint == layout.Unit && !found.isHead() {
		found = b.keywordLabel(text)
	}
	if b.isBareArticle(found) {
		found.kind = b.Unit
	}
	inArticle := b.innermost(b.Unit) != nil
	switch {
	case found.isHead() && b.admits(found, l.Hint):
		return b.head(found, l.Hint)
	case b.transitional(text):
		return ""
	case b.startsTable(text):
		b.attachment("")
	case l.Hint == layout.Unit, l.Hint == layout.Title && b.started:
		b.closeArticle()
	case found.isProvision() && (inArticle || b.loose || b.annex() != nil):
		return b.provision(found)
	case b.Commi && (inArticle || b.loose && len(b.divisions()) == 1):
		return b.unlabelled(text)
	}
	if l.Hint == layout.Heading {
		text = strings.TrimRight(text, "- ")
	}
	b.open = b.divisions()
	return b.paragraph(b.top(), text, false)
}

func (b *builder) top() *act.Node { return b.open[len(b.open)-1] }

func (b *builder) innermost(kind act.Kind) *act.Node {
	for _, n := range slices.Backward(b.open) {
		if n.Kind == kind {
			return n
		}
	}
	return nil
}

func (b *builder) annex() *act.Node { return b.innermost(act.Annex) }

// divisions is the open nodes down to the article.
func (b *builder) divisions() []*act.Node {
	n := 1
	for n < len(b.open) && b.ranks[b.open[n].Kind] > 0 {
		n++
	}
	return b.open[:n]
}

func (b *builder) closeArticle() {
	if b.open = b.divisions(); b.top().Kind == b.Unit {
		b.open = b.open[:len(b.open)-1]
	}
}

func (b *builder) closeAct() {
	if b.annex() != nil {
		b.open = b.open[:2]
		return
	}
	b.open, b.closed, b.tagged = b.open[:1], true, false
}

// add makes n the last child of parent, or part of the preamble.
func (b *builder) add(parent, n *act.Node) {
	b.written = append(b.written, n)
	if !b.started && !b.loose && b.Unit != "" && b.ranks[n.Kind] == 0 && b.annex() == nil &&
		(len(b.open) == 1 || b.Opening != nil) {
		b.preamble = append(b.preamble, n)
	} else {
		parent.Children = append(parent.Children, n)
	}
}

// push adds n to the innermost open node, and opens it.
func (b *builder) push(n *act.Node) {
	b.add(b.top(), n)
	b.open = append(b.open, n)
}

func (b *builder) paragraph(parent *act.Node, text string, mayRunOn bool) (rest string) {
	if mayRunOn && b.Commi {
		if l := provisionLabel(strings.TrimLeft(text, ".;, ")); l.kind != "" && b.continues(l) {
			at := strings.Index(text, l.text)
			text, rest = strings.TrimSpace(text[:at]), text[at:]
		} else {
			text, rest = b.runOn(text)
		}
	}
	if text != "" {
		b.add(parent, &act.Node{Kind: act.Paragraph, Text: text})
	}
	return rest
}

func (b *builder) quote() {
	inner := builder{Class: b.Class, lines: b.lines, open: []*act.Node{{Kind: act.Quote}}, loose: true}
	inner.run()
	b.lines = inner.lines
	if b.Commi && b.top().Kind == b.Unit {
		b.push(&act.Node{Kind: act.Comma})
	}
	b.add(b.top(), inner.open[0])
}

// note gives a note to the article that it follows.
func (b *builder) note(text string) {
	if owner := b.divisions(); text != "" {
		n := owner[len(owner)-1]
		n.Notes = append(n.Notes, text)
	}
}

// annotate gives the marked passages and note numbers of a line to the nodes made from it.
func (b *builder) annotate(l line) {
	nodes := b.written
	if len(nodes) == 0 {
		nodes = []*act.Node{b.top()}
	}
	last := nodes[len(nodes)-1]
	last.Notes = append(last.Notes, l.notes...)
	for _, passage := range l.marked {
		holds := func(n *act.Node) bool { return strings.Contains(n.Text, passage) }
		nodes = nodes[max(0, slices.IndexFunc(nodes[:min(len(nodes), 8)], holds)):]
		nodes[0].Marked = append(nodes[0].Marked, passage)
	}
}
