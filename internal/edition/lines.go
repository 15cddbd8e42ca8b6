package edition

import (
	"bufio"
	"io"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/act"
)

// A Line is the head of a division or an article, or else a comma, a lettera, a numero or a paragraph.
type Line struct {
	Node *act.Node
	// Path leads to Node, or in a quotation to the provision that quotes it.
	Path act.Path
	// Head says that Text is a heading, and Quoted that the line is part of a quotation.
	Head, Quoted bool
	// Depth counts the provisions and quotations round it, inside its article.
	Depth int
	// Label and Text have the marks of a quotation that starts or ends with them.
	Label, Text string
}

func (l Line) String() string { return strings.TrimSpace(l.Label + " " + l.Text) }

// IsWording reports whether nodes of a kind are what articles say, and not articles or divisions.
func IsWording(k act.Kind) bool {
	return k == act.Paragraph || k == act.Quote || k.Rank() > act.Article.Rank()
}

// Lines returns all that the node at a path says, in reading order, without the publisher's notes.
func Lines(n *act.Node, at act.Path) []Line { return appendLines(nil, Line{Node: n, Path: at}) }

func appendLines(lines []Line, l Line) []Line {
	n, start := l.Node, len(lines)
	add := func(head bool, label, text string) {
		if label != "" || text != "" {
			l.Head, l.Label, l.Text = head, label, text
			lines = append(lines, l)
		}
	}
	switch tail := strings.TrimLeft(n.Text, ".,;:) "); {
	case !IsWording(n.Kind):
		add(true, n.Label, n.Heading)
		add(false, "", n.Text)
	case n.Kind == act.Paragraph && tail == "" && start > 0 && lines[start-1].Quoted:
		lines[start-1].Text += n.Text // the stop after a closing mark
	default:
		add(false, n.Label, strings.TrimSpace(n.Heading+" "+n.Text))
	}
	for _, child := range n.Children {
		in := Line{Node: child, Path: l.Path, Depth: l.Depth, Quoted: l.Quoted || child.Kind == act.Quote}
		if !in.Quoted && child.Kind != act.Paragraph {
			in.Path = l.Path.Down(n, child)
		}
		if IsWording(n.Kind) && n.Kind != act.Quote && child.Kind != act.Paragraph {
			in.Depth++
		}
		lines = appendLines(lines, in)
	}
	if n.Kind == act.Quote && len(lines) > start {
		if first := &lines[start]; first.Label != "" {
			first.Label = "«" + first.Label
		} else {
			first.Text = "«" + first.Text
		}
		lines[len(lines)-1].Text += "»"
	}
	return lines
}

// A Unit is an article, a division or the act itself, with the wording that is directly in it.
type Unit struct {
	Node *act.Node
	Path act.Path
	// Depth counts the units round it.
	Depth int
}

// Units lists the act, its divisions and its articles, in reading order.
func Units(a *act.Act) []Unit { return appendUnits(nil, Unit{Node: a.Body}) }

func appendUnits(units []Unit, u Unit) []Unit {
	units = append(units, u)
	for _, child := range u.Node.Children {
		if !IsWording(child.Kind) {
			units = appendUnits(units, Unit{child, u.Path.Down(u.Node, child), u.Depth + 1})
		}
	}
	return units
}

// Own returns the node without the units in it.
func (u Unit) Own() *act.Node {
	n := *u.Node
	isUnit := func(c *act.Node) bool { return !IsWording(c.Kind) }
	n.Children = slices.DeleteFunc(slices.Clone(n.Children), isUnit)
	return &n
}

func (e excerpt) writeText(w io.Writer) error {
	out, started := bufio.NewWriter(w), false
	write := func(texts ...string) {
		for _, text := range texts {
			if text != "" {
				_, _ = out.WriteString(text + "\n") // Flush reports it
				started = true
			}
		}
	}
	if e.whole {
		write(e.Name, e.Title)
		if e.At != "" {
			write("Testo in vigore al " + dayOf(e.At))
		}
	}
	for i, l := range Lines(e.Body, nil) {
		if started && (i == 0 || l.Head && !l.Quoted) {
			_ = out.WriteByte('\n') // Flush reports it
		}
		if l.Head {
			write(l.Label, l.Text)
		} else {
			write(l.String())
		}
	}
	return out.Flush()
}

func dayOf(d act.Date) string { return d.Time().Format("02/01/2006") }
