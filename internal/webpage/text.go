package webpage

import (
	"slices"
	"strings"

	readability "codeberg.org/readeck/go-readability/v2"
	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// mainText takes the document apart to find its main text, and tells whether the page is only a
// listing.
func mainText(root *html.Node) (text string, listing bool) {
	body := flatten(root)
	teasers := body.isTeasers()
	main := body
	if affordable(root) {
		parser := readability.NewParser()
		parser.DisableJSONLD = true
		if article, err := parser.ParseAndMutate(root, nil); err == nil && article.Node != nil {
			main = flatten(article.Node)
		}
	}
	// Readability drops lists of links, and may leave just the sentence that introduces one.
	const introduction = 400
	return main.text, teasers || main.isLinks() || body.isLinks() && len(main.text) < introduction
}

// affordable estimates the work of readability, which reads each node again for every ancestor.
// Beyond the budget it can take minutes, and the whole body will do.
func affordable(root *html.Node) bool {
	const budget, deepest, perNode = 30_000_000, 100, 100
	var work func(n *html.Node, depth int) int
	work = func(n *html.Node, depth int) int {
		if depth > deepest {
			return budget
		}
		sum := (depth + 10) * (perNode + len(n.Data))
		for child := n.FirstChild; child != nil && sum < budget; child = child.NextSibling {
			sum += work(child, depth+1)
		}
		return sum
	}
	return work(root, 0) < budget
}

// lead returns the sentences that stand between the headline and text, a paragraph a line.
// Readability takes one box, and so misses a summary or an abstract that has its own.
func lead(body flat, headline mark, text string) string {
	const reach, shortest = 40, 100 // lines, bytes
	if headline.node == nil {
		return ""
	}
	var found strings.Builder
	at, lines := headline.end, 0
	for line := range strings.Lines(body.text[at:]) {
		if lines++; lines > reach {
			break
		}
		start := at
		at += len(line)
		if line = strings.TrimSpace(line); len(line) < shortest {
			continue
		}
		if strings.Contains(text, line[:shortest]) {
			break
		}
		linked := slices.ContainsFunc(body.anchors, func(a anchor) bool {
			return a.start < at && a.end > start && 2*(a.end-a.start) > len(line)
		})
		if !linked && strings.HasSuffix(line, ".") {
			found.WriteString(line + "\n")
		}
	}
	return found.String()
}

// withoutHead drops the lines that open text and are known to be its title or its byline.
func withoutHead(text string, head []string) string {
	const reach = 8 // lines
	lines := strings.SplitN(text, "\n", reach+1)
	kept := lines[:0]
	for i, line := range lines {
		isHead := slices.ContainsFunc(head, func(h string) bool { return strings.EqualFold(h, line) })
		if i == len(lines)-1 || !isHead {
			kept = append(kept, line)
		}
	}
	return strings.Join(kept, "\n")
}

// leaves reports whether a leads to another page, unlike a footnote or a table of contents.
func (a anchor) leaves() bool { return !strings.HasPrefix(attr(a.node, "href"), "#") }

// isLinks reports whether links make up a large part of the text.
func (f flat) isLinks() bool {
	count, linked := 0, 0
	for _, a := range f.anchors {
		if a.leaves() {
			count++
			linked += a.end - a.start
		}
	}
	return count >= 3 && linked*5 > len(f.text)*2
}

// isTeasers reports whether the text is a row of linked headlines, each with a few lines. An
// article followed by teasers differs in having one long stretch.
func (f flat) isTeasers() bool {
	const longestTeaser = 800
	count, longest, last := 0, 0, 0
	for _, a := range f.anchors {
		if a.leaves() && a.isHeadline() {
			count++
			longest, last = max(longest, a.start-last), a.end
		}
	}
	longest = max(longest, len(f.text)-last)
	return count >= 3 && longest < longestTeaser && longest*2 < len(f.text)
}

func (a anchor) isHeadline() bool {
	for n := range a.node.Descendants() {
		if isHeading(n) {
			return true
		}
	}
	return a.node.Parent != nil && isHeading(a.node.Parent)
}

func isHeading(n *html.Node) bool {
	return n.DataAtom == atom.H2 || n.DataAtom == atom.H3 || n.DataAtom == atom.H4
}

// Excerpt returns the start of text on one line: at most limit characters, cut between words.
func Excerpt(text string, limit int) string {
	runes := []rune(clean(text[:min(len(text), 4*(limit+1))]))
	if len(runes) <= limit {
		return string(runes)
	}
	cut := string(runes[:limit-1])
	if i := strings.LastIndexByte(cut, ' '); i > 0 {
		cut = cut[:i]
	}
	return strings.TrimRight(cut, ",;:.") + "…"
}
