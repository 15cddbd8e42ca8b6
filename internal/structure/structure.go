// Package structure finds the divisions, articles and commi of a legal text, in any usual format.
//
// Package layout flattens the file to lines. Three passes then set the publisher's notes apart, take
// out the marks of amended passages and pair the quotation marks; one builder makes the tree, by the
// vocabulary and hierarchy of a [Class]. No pass looks further ahead than a fixed distance.
package structure

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/structure/layout"
)

// ErrNotAnAct marks a file that holds no legal text.
var ErrNotAnAct = errors.New("the file is not an act")

// Options say how to read a file. The zero value detects everything.
type Options struct {
	// Class is the name of one of [Classes].
	Class string
	// ClassFile is the content of an operator's own class file. It takes the place of Class.
	ClassFile []byte
}

func (o Options) classes() ([]*Class, error) {
	if o.ClassFile != nil {
		c, err := ParseClass(o.ClassFile)
		return []*Class{c}, err
	}
	var names []string
	for _, c := range builtIn() {
		if c.Name == o.Class {
			return []*Class{c}, nil
		}
		names = append(names, c.Name)
	}
	if o.Class != "" {
		return nil, fmt.Errorf("there is no class %q; choose among %s", o.Class, strings.Join(names, ", "))
	}
	return builtIn(), nil
}

// Read returns the act in a file of Akoma Ntoso, NIR XML, HTML, Markdown or plain text.
func Read(data []byte, o Options) (*act.Act, error) {
	classes, err := o.classes()
	if err != nil {
		return nil, err
	}
	d, err := layout.Read(data, labelTest(classes))
	if err != nil {
		return nil, fmt.Errorf("%w: %w", ErrNotAnAct, err)
	}
	if len(d.Lines) == 0 {
		return nil, fmt.Errorf("%w: it has no text", ErrNotAnAct)
	}
	c := detect(classes, d)
	a := &act.Act{Class: act.Class{Name: c.Name, Rule: c.Rule}}
	if a.Body = exported(data); a.Body != nil {
		c.identify(a, d)
		if c.Unit == "" && a.ID == "" {
			identifyRuling(a, d.Lines)
		}
		return a, nil
	}
	if c.Unit == "" {
		identifyRuling(a, d.Lines)
		a.Body = c.build(d.Lines, false)
	} else {
		lines, excerpt := c.excerpt(c.identify(a, d))
		a.Body = c.build(lines, excerpt)
		unquote(a.Body)
		if excerpt {
			return a, nil
		}
	}
	if err := c.check(a, d.Legal || len(classes) == 1); err != nil {
		return nil, fmt.Errorf("%w: %w", ErrNotAnAct, err)
	}
	return a, nil
}

// Fragment returns the provisions in a quoted new text, given without its marks.
func Fragment(text string) []*act.Node {
	c := builtIn()[0]
	var lines []layout.Line
	for raw := range strings.Lines(text) {
		if words := strings.Fields(raw); len(words) > 0 {
			lines = append(lines, layout.Line{Text: strings.Join(words, " ")})
		}
	}
	return c.build(lines, true).Children
}

func labelTest(classes []*Class) layout.LabelTest {
	return func(line string) bool {
		line = strings.TrimLeft(line, `«“" `)
		return slices.ContainsFunc(classes, func(c *Class) bool { return c.bareLabel(line).kind != "" })
	}
}

// detect chooses the class with most articles in the text. A class that has none, as judgments do,
// comes first if the text is named as one and has two of its parts.
func detect(classes []*Class, d *layout.Document) *Class {
	const sample = 3000
	best, most := classes[0], 0
	for _, c := range classes {
		found := map[act.Kind]int{}
		for _, l := range d.Lines[:min(len(d.Lines), sample)] {
			if l := c.label(l.Text); l.isHead() {
				found[l.kind]++
			}
		}
		named := func(l layout.Line) bool { return startsWithAny(l.Text, c.CitedAs) }
		if c.Unit == "" && len(found) > 1 &&
			slices.ContainsFunc(d.Lines[:min(len(d.Lines), 2*headLines)], named) {
			return c
		}
		if found[c.Unit] > most {
			best, most = c, found[c.Unit]
		}
	}
	return best
}

var (
	runInComma = regexp.MustCompile(`^(.{10,400}?[\pL\d)]) (1\. \p{Lu}.*)$`)
	bareClause = regexp.MustCompile(`^(?:All|Nell|Dopo l|L)['’]art.{0,300}seguent`)
)

// excerpt reports whether some lines are commi that amend, cut from their article. Its heading may
// stand before them, even on the same line.
func (c *Class) excerpt(lines []layout.Line) (_ []layout.Line, ok bool) {
	if !c.Commi || len(lines) == 0 || c.bareLabel(lines[0].Text).isHead() {
		return lines, false
	}
	start := lines[:min(len(lines), 3)]
	if !slices.ContainsFunc(start, func(l layout.Line) bool { return amends.MatchString(l.Text) }) ||
		slices.ContainsFunc(start, func(l layout.Line) bool {
			return c.bareLabel(l.Text).isHead() ||
				l.Hint >= layout.Unit
		}) {
		return lines, false
	}
	if m := runInComma.FindStringSubmatch(lines[0].Text); m != nil && c.label(m[0]).kind == "" {
		lines = slices.Concat([]layout.Line{{Text: m[1]}, {Text: m[2]}}, lines[1:])
	}
	if c.label(lines[0].Text).isProvision() || bareClause.MatchString(lines[0].Text) && len(lines) < headLines {
		return lines, true
	}
	if len(lines) > 1 && c.label(lines[1].Text).kind == act.Comma && !endsWithAny(lines[0].Text, ":") {
		lines[0].Hint = layout.Row // a paragraph, and no comma
		return lines, true
	}
	return lines, false
}

// unquote takes a text that is all one quotation, as an article in the Gazzetta's notes is, for
// what it quotes.
func unquote(body *act.Node) {
	if parts := body.Children; len(parts) > 0 && parts[0].Kind == act.Quote &&
		(len(parts) == 1 || len(parts) == 2 && strings.Trim(parts[1].Wording(), ".;") == "") {
		body.Children = parts[0].Children
	}
}

// check tells an act from a text that only has something like an article in it.
func (c *Class) check(a *act.Act, declared bool) error {
	const longestLeadIn = 400
	var units []*act.Node
	leadIn, enacted, worded := 0, false, false
	for n := range a.Body.Own() {
		if n.Kind == c.Unit || c.Unit == "" && c.ranks[n.Kind] > 0 {
			units, worded = append(units, n), worded || n.Children != nil || n.Repealed
		} else if units == nil {
			leadIn += len(n.Text)
			enacted = enacted || len(n.Text) < 100 && startsWithAny(n.Text, c.Opening)
		}
	}
	switch {
	case c.Unit == "" && units == nil:
		return fmt.Errorf("it has none of the parts of a document of class %s", c.Name)
	case !worded:
		return errors.New(`no article was found: a line such as "Art. 1", with its text after it`)
	case declared, c.Unit == "", leadIn <= longestLeadIn, units[0].Number == "1" && (enacted || a.ID != ""),
		len(units) > 2 && follows(units[0].Number, units[1].Number) && follows(units[1].Number, units[2].Number):
		return nil
	}
	return errors.New("it quotes articles, but has neither the heading nor the numbering of an act")
}
