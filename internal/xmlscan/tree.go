package xmlscan

import (
	"iter"
	"slices"
	"strings"
	"unicode"
)

// A Node is an element held in memory, for formats that are read by looking names up.
type Node struct {
	Name     Name
	Attrs    []Attr // without namespace declarations
	Children []*Node
	// Text is all the text inside the element, that of its descendants included.
	Text string

	offset int // of Text within the parent's
}

// An Attr is an attribute, named without its prefix.
type Attr struct{ Name, Value string }

// Tree reads the rest of the element just entered into memory.
func (s *Scanner) Tree() *Node {
	if s.err != nil || len(s.open) == 0 {
		return &Node{}
	}
	var text strings.Builder
	return s.node(&text)
}

// node lets all the nodes of a tree share one text, so that deep nesting costs no copies.
func (s *Scanner) node(text *strings.Builder) *Node {
	depth, from := len(s.open), text.Len()
	n := &Node{Name: s.open[depth-1].name}
	for _, a := range s.attrs {
		if _, ok := a.declaredPrefix(); !ok {
			local := a.name[strings.IndexByte(a.name, ':')+1:]
			n.Attrs = append(n.Attrs, Attr{local, s.decode(a.value, attrValue)})
		}
	}
	for len(s.open) >= depth && s.err == nil {
		if kind, raw := s.next(); kind == startTag {
			offset := text.Len() - from
			child := s.node(text)
			child.offset = offset
			n.Children = append(n.Children, child)
		} else {
			text.WriteString(s.decode(raw, kind))
		}
	}
	n.Text = text.String()[from:]
	return n
}

// Attr returns the value of the attribute with the given local name, or "".
func (n *Node) Attr(local string) string {
	for _, a := range n.Attrs {
		if a.Name == local {
			return a.Value
		}
	}
	return ""
}

// Descendants yields every element inside n, in document order.
func (n *Node) Descendants() iter.Seq[*Node] {
	return func(yield func(*Node) bool) { n.walk(yield) }
}

func (n *Node) walk(yield func(*Node) bool) bool {
	for _, child := range n.Children {
		if !yield(child) || !child.walk(yield) {
			return false
		}
	}
	return true
}

// AppendXML appends n as well-formed XML, by local names only: it takes the namespace of the
// place where it is put. Names that XML does not allow are dropped, and their content kept.
func (n *Node) AppendXML(dst []byte) []byte {
	if !plainName(n.Name.Local) {
		return AppendEscaped(dst, n.Text)
	}
	dst = append(append(dst, '<'), n.Name.Local...)
	for i, a := range n.Attrs {
		repeated := slices.ContainsFunc(n.Attrs[:i], func(b Attr) bool { return a.Name == b.Name })
		if plainName(a.Name) && a.Name != "xmlns" && !repeated {
			dst = AppendAttr(dst, a.Name, a.Value)
		}
	}
	dst = append(dst, '>')
	done := 0
	for _, child := range n.Children {
		dst = child.AppendXML(AppendEscaped(dst, n.Text[done:child.offset]))
		done = child.offset + len(child.Text)
	}
	dst = AppendEscaped(dst, n.Text[done:])
	return append(append(append(dst, "</"...), n.Name.Local...), '>')
}

func plainName(name string) bool {
	for i, r := range name {
		letter := r == '_' || unicode.IsLetter(r) && (r < 0x80 || 0xC0 <= r && r <= 0xFF)
		if !letter && (i == 0 || !strings.ContainsRune("0123456789.-", r)) {
			return false
		}
	}
	return name != ""
}

// Content yields what is directly inside n, in order: each child with the text before it, and last the
// text that remains, with a nil child.
func (n *Node) Content() iter.Seq2[string, *Node] {
	return func(yield func(string, *Node) bool) {
		done := 0
		for _, child := range n.Children {
			if !yield(n.Text[done:child.offset], child) {
				return
			}
			done = child.offset + len(child.Text)
		}
		yield(n.Text[done:], nil)
	}
}
