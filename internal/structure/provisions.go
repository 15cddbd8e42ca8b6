package structure

import (
	"slices"
	"strings"
	"unicode"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/structure/layout"
)

const (
	deepestList   = 16
	longestJoined = 10_000
)

// provision opens a comma, a lettera or a numero.
func (b *builder) provision(l label) (rest string) {
	if n := b.top(); n.Number == l.number && n.Kind == l.kind && n.Text == "" && n.Children == nil &&
		l.rest != "" {
		b.written = append(b.written, n) // the label is in the mark-up, and again in the text
		n.Text, rest = b.runOn(l.rest)
		return rest
	}
	depth, kind := b.place(l)
	b.open = b.open[:min(depth, deepestList)]
	n := &act.Node{Kind: kind, Label: l.text, Number: l.number}
	b.push(n)
	text := l.rest
	if text == "" && b.unlabelledAhead(0) {
		text = b.take(n)
	}
	if inner := provisionLabel(text); inner.kind != l.kind && isFirst(inner) {
		return text
	}
	n.Text, rest = b.runOn(strings.TrimPrefix(text, "- "))
	return rest
}

func isFirst(l label) bool { return l.number == "a" || l.number == "1" }

// style is what the labels of one list have in common: their sort of number, and the sign after it.
func style(printed string) string {
	if printed == "" {
		return ""
	}
	sort := "1"
	if startsWith(printed, unicode.IsUpper) {
		sort = "A"
	} else if startsWithLetter(strings.TrimPrefix(printed, "0")) {
		sort = "a"
	}
	if endsWithAny(printed, ")") || strings.Contains(printed, "°") {
		return sort + ")"
	}
	return sort + "."
}

var romans = strings.Fields("i ii iii iv v vi vii viii ix x xi xii xiii xiv xv xvi xvii xviii xix xx")

// succeeds reports whether a label is the next in the list that n is in.
func succeeds(n *act.Node, l label) bool {
	if style(n.Label) != style(l.text) {
		return false
	}
	if at := slices.Index(romans, n.Number); at >= 0 && n.Kind == act.Item {
		return slices.Index(romans, l.number) == at+1
	}
	if dot := strings.LastIndexByte(n.Number, '.') + 1; dot > 0 && n.Kind == act.Item {
		return strings.HasPrefix(l.number, n.Number[:dot]) && follows(n.Number[dot:], l.number[dot:])
	}
	return follows(n.Number, l.number)
}

// continues reports whether a label is the next in any open list.
func (b *builder) continues(l label) bool {
	return slices.ContainsFunc(b.open[len(b.divisions()):], func(n *act.Node) bool { return succeeds(n, l) })
}

// lastText is the latest wording in the innermost open node.
func (b *builder) lastText() string {
	n := b.top()
	if len(n.Children) > 0 {
		n = n.Children[len(n.Children)-1]
	}
	return n.Text
}

// place returns how many open nodes contain a new provision, and its kind.
func (b *builder) place(l label) (depth int, kind act.Kind) {
	base, all := len(b.divisions()), len(b.open)
	introduced := all > base && endsWithAny(b.lastText(), ":")
	switch {
	case all == base && l.kind == act.Item && l.number == "1" && b.top().Kind == b.Unit:
		return base, act.Comma
	case introduced && l.number == "1", introduced && l.number == "i" && b.romanAhead():
		return all, act.Item
	case introduced && l.number == "a":
		return all, act.Letter
	case l.kind == act.Item && b.top().Kind == act.Item && strings.HasPrefix(l.number, b.top().Number+"."),
		introduced && l.kind == act.Comma && b.top().Kind != act.Comma && strings.HasSuffix(l.number, ".1"):
		return all, act.Item
	}
	// After a full stop, the next comma is likelier than the next item of a list numbered alike.
	if l.kind == act.Comma && all > base && succeeds(b.open[base], l) && b.open[base].Kind == act.Comma &&
		endsWithAny(b.lastText(), ".") && startsWith(l.rest, unicode.IsUpper) {
		return base, act.Comma
	}
	for i := all - 1; i >= base; i-- {
		if succeeds(b.open[i], l) {
			return i, b.open[i].Kind
		}
	}
	if l.kind == act.Comma {
		return base, act.Comma
	}
	for i := all - 1; i >= base; i-- {
		if n := b.open[i]; n.Kind == l.kind && style(n.Label) == style(l.text) &&
			strings.Count(n.Number, ".") <= strings.Count(l.number, ".") {
			return i, l.kind
		}
	}
	if b.loose && all > base && b.open[base].Kind == act.Item && l.kind == act.Letter && !isFirst(l) {
		return base, l.kind
	}
	return all, l.kind
}

// romanAhead tells the numeral i from the letter.
func (b *builder) romanAhead() bool {
	const reach = 8
	return slices.ContainsFunc(b.lines[:min(len(b.lines), reach)], func(l line) bool {
		return strings.HasPrefix(l.Text, "ii)")
	}) && (b.top().Number != "h" || strings.HasPrefix(b.lines[0].Text, "ii)"))
}

// unlabelled places a line with no label: it is a comma of its own, or goes on with the open one.
func (b *builder) unlabelled(text string) (rest string) {
	base := len(b.divisions())
	if len(b.open) == base {
		return b.comma(base, text)
	}
	if strings.Trim(text, ".;, ") == "" && b.top().Children == nil {
		if !strings.HasSuffix(b.top().Text, text) && len(b.top().Text) < longestJoined {
			b.top().Text += text
		}
		return ""
	}
	bullet := strings.IndexAny(text, "-–—•") == 0
	last := b.lastText()
	if b.top().Children == nil && endsWithAny(last, ":") && len(last) < longestJoined &&
		strings.IndexAny(text, `«“"`) == 0 && (strings.Contains(last, "parol") || amends.MatchString(last)) {
		b.top().Text, b.written = last+" "+text, append(b.written, b.top()) // quoted words
		return ""
	}
	switch outer := b.open[base]; {
	case len(b.open) > base+1 && (endsWithAny(last, ":") || bullet || b.listGoesOn()):
		return b.paragraph(b.top(), text, true)
	case outer.Label != "" && !isNotice(text), bullet, startsWith(text, unicode.IsLower),
		endsWithAny(last, ":;") && len(b.open) == base+1 && !amends.MatchString(text):
		if len(b.open) > base+1 && startsWith(text, unicode.IsLower) && b.top().Children != nil {
			return b.paragraph(b.top(), text, true)
		}
		b.open = b.open[:base+1]
		return b.paragraph(outer, text, true)
	}
	return b.comma(base, text)
}

func (b *builder) comma(depth int, text string) (rest string) {
	n := &act.Node{Kind: act.Comma}
	b.open = b.open[:depth]
	b.push(n)
	n.Text, rest = b.runOn(text)
	return rest
}

// listGoesOn reports whether the next label belongs to a list that is open.
func (b *builder) listGoesOn() bool {
	const reach = 6
	for _, next := range b.lines[:min(len(b.lines), reach)] {
		if l := b.label(next.Text); l.kind != "" || next.Hint > layout.Row {
			return l.isProvision() && l.kind != act.Comma && b.continues(l)
		}
	}
	return false
}

// runOn splits a text where the next provision starts on the same line, outside any quoted words.
func (b *builder) runOn(text string) (own, rest string) {
	quoted, straight := 0, false
	for i := 0; i+2 < len(text); i++ {
		switch c := text[i]; c {
		case '"':
			straight = !straight
		case 0xc2, 0xe2:
			if s := text[i:]; strings.HasPrefix(s, "«") || strings.HasPrefix(s, "“") {
				quoted++
			} else if strings.HasPrefix(s, "»") || strings.HasPrefix(s, "”") {
				quoted = max(0, quoted-1)
			}
		case '.', ';', ':':
			if text[i+1] == ' ' && quoted == 0 && !straight && b.startsAfter(text[:i+1], text[i+2:]) {
				return text[:i+1], text[i+2:]
			}
		}
	}
	return text, ""
}

func (b *builder) startsAfter(before, text string) bool {
	const reach = 4000
	l := b.label(text)
	switch {
	case l.kind == "" || l.rest == "" || layout.Abbreviated(before):
		return false
	case l.isHead():
		return b.loose && startsWith(text, isCapital) && l.kind != act.Annex && endsWithAny(before, ".")
	case l.kind == act.Comma:
		return b.continues(l) && (!startsWith(l.rest, unicode.IsLower) || b.top().Kind == act.Item)
	case isFirst(l) && endsWithAny(before, ":"):
		second := map[string]string{"a": "b)", "1": "2)"}[l.number]
		return strings.Contains(text[:min(len(text), reach)], " "+second) ||
			len(b.lines) > 0 && (strings.HasPrefix(b.lines[0].Text, second) || b.lines[0].Hint == layout.Quote)
	}
	return b.continues(l)
}
