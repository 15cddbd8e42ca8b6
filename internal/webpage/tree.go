package webpage

import (
	"bytes"
	"fmt"
	"slices"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

const (
	maxTags    = 300_000 // the rest of a longer page is left unread
	maxNesting = 60      // of a page that had to be simplified
)

// tree parses a page in bounded time. The standard algorithm alone is quadratic on some markup.
func tree(data []byte) (*html.Node, error) {
	if !tangled(data) {
		if root, err := html.Parse(bytes.NewReader(data)); err == nil {
			return root, nil
		}
	}
	root, err := html.Parse(bytes.NewReader(simplify(data)))
	if err != nil {
		return nil, fmt.Errorf("reading the HTML: %w", err)
	}
	return root, nil
}

// tangled reports whether a page is huge, or leaves many styles open, as old editors do with a
// font for each line. The parser would copy those into every paragraph.
func tangled(data []byte) bool {
	const manyTags, manyOpen, muchCopying = 30_000, 50, 5e9
	tags, open := 0, map[atom.Atom]int{}
	for rest := data; ; tags++ {
		at := bytes.IndexByte(rest, '<')
		if at < 0 {
			return tags > manyTags || int64(tags)*int64(len(data)) > muchCopying
		}
		var closes bool
		rest, closes = bytes.CutPrefix(rest[at+1:], []byte("/"))
		var name [len("strong") + 1]byte
		n := 0
		for ; n < min(len(name), len(rest)) && rest[n]|0x20 >= 'a' && rest[n]|0x20 <= 'z'; n++ {
			name[n] = rest[n] | 0x20
		}
		switch a := atom.Lookup(name[:n]); {
		case !isStyle(a):
		case closes:
			open[a] = max(0, open[a]-1)
		default:
			if open[a]++; open[a] > manyOpen {
				return true
			}
		}
	}
}

func isStyle(a atom.Atom) bool {
	switch a {
	case atom.B, atom.Big, atom.Code, atom.Em, atom.Font, atom.I, atom.Nobr, atom.S, atom.Small,
		atom.Strike, atom.Strong, atom.Tt, atom.U:
		return true
	}
	return false
}

// nests is false for the elements that are empty, hold only text, or end by themselves.
func nests(a atom.Atom) bool {
	switch a {
	case atom.A, atom.P, atom.Li, atom.Dd, atom.Dt, atom.Tr, atom.Td, atom.Th, atom.Tbody, atom.Option,
		atom.Br, atom.Hr, atom.Img, atom.Input, atom.Meta, atom.Link, atom.Base, atom.Area, atom.Frame,
		atom.Source, atom.Col, atom.Wbr, atom.Title, atom.Script, atom.Style, atom.Textarea,
		atom.Noscript, atom.Noframes, atom.Iframe, atom.H1, atom.H2, atom.H3:
		return false
	}
	return true
}

// simplify rewrites a page without its styles, its stray end tags and its deepest boxes.
func simplify(data []byte) []byte {
	const longestRun = 16 << 10
	out := make([]byte, 0, len(data))
	open, dropped := map[string]int{}, map[string]int{}
	depth, lastBreak := 0, 0
	z := html.NewTokenizer(bytes.NewReader(data))
	for tags := 0; tags < maxTags; {
		kind := z.Next()
		if kind == html.ErrorToken {
			break
		}
		start := len(out)
		if out = append(out, z.Raw()...); kind == html.TextToken {
			continue
		}
		tags++
		tag, _ := z.TagName()
		a, name := atom.Lookup(tag), string(tag)
		switch closes := kind == html.EndTagToken; {
		case name == "" || isStyle(a) || a == atom.Span:
			out = out[:start]
		case closes && dropped[name] > 0:
			dropped[name]--
			out = append(out[:start], "<br>"...)
		case closes && open[name] == 0:
			out = out[:start]
		case closes:
			if open[name]--; nests(a) {
				depth--
			}
		case nests(a) && depth >= maxNesting:
			dropped[name]++
			out = append(out[:start], "<br>"...)
		default:
			if open[name]++; nests(a) {
				depth++
			}
			// The parser copies a run of text again for each tag in it that it ignores.
			if start-lastBreak > longestRun && open["head"] == 0 {
				out, lastBreak = slices.Insert(out, start, []byte("<wbr>")...), start
			}
		}
	}
	return out
}
