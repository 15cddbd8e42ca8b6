package edition

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/version"
)

// A Comparison is what differs between two versions of an act.
type Comparison struct {
	ID          cite.ID      `json:"id"`
	Name        string       `json:"name,omitempty"`
	From        act.Date     `json:"from"`
	To          act.Date     `json:"to"`
	Differences []Difference `json:"differences"`
}

// A Difference is in one article, or in the heading or the loose text of a division.
type Difference struct {
	Path  act.Path `json:"path"`
	Label string   `json:"label"`
	// Status is "changed", "added", "repealed" or "removed".
	Status string `json:"status"`
	// Lines has all its wording, old and new.
	Lines [][]Span `json:"lines"`
	// Changes are the clauses that had effect there between the two days.
	Changes []act.Mark `json:"changes,omitempty"`
}

// Compare compares two versions, or only the part of them that a path leads to. Spacing, and the
// way in which accents and quotation marks are written, make no difference.
func Compare(from, to *version.Version, only act.Path) (Comparison, error) {
	c := Comparison{ID: to.ID, Name: to.Name, From: from.At, To: to.At, Differences: []Difference{}}
	old, oldErr := unitsIn(from.Act, only)
	current, err := unitsIn(to.Act, only)
	if oldErr != nil && err != nil {
		return c, err
	}
	for _, run := range align(old, current, func(u Unit) string { return u.Path.String() }) {
		for i := range max(len(run.old), len(run.current)) {
			var a, b *act.Node
			var path act.Path
			if run.old != nil {
				a, path = run.old[i].Own(), run.old[i].Path
			}
			if run.current != nil {
				b, path = run.current[i].Own(), run.current[i].Path
			}
			c.add(path, a, b)
		}
	}
	return c, nil
}

func unitsIn(a *act.Act, only act.Path) ([]Unit, error) {
	n, err := a.Find(only)
	if err != nil {
		return nil, err
	}
	return appendUnits(nil, Unit{Node: n, Path: only}), nil
}

// add notes how two nodes differ, if they do. One may be nil.
func (c *Comparison) add(path act.Path, old, current *act.Node) {
	n := cmp.Or(current, old)
	d := Difference{Path: path, Label: cmp.Or(n.Label, n.Heading), Status: "changed"}
	switch {
	case old == nil:
		d.Status = "added"
	case current == nil:
		d.Status = "removed"
	case current.Repealed && old.Repealed:
		return // whatever the notices say
	case current.Repealed:
		d.Status = "repealed"
	}
	if d.Lines = compareLines(textLines(old), textLines(current)); d.Lines == nil {
		return
	}
	if c.To < c.From {
		n = cmp.Or(old, current)
	}
	d.Changes = slices.DeleteFunc(Marks(n), func(m act.Mark) bool { return m.Date <= min(c.From, c.To) })
	c.Differences = append(c.Differences, d)
}

func textLines(n *act.Node) (texts []string) {
	if n != nil {
		for _, l := range Lines(n, nil) {
			texts = append(texts, l.String())
		}
	}
	return texts
}

// Write writes the comparison. As text it has only the lines that differ, with [-old-] and {+new+} words.
func (c Comparison) Write(w io.Writer, f Format) error {
	switch f {
	case HTML:
		return pages.ExecuteTemplate(w, "comparison", c)
	case JSON:
		return writeJSON(w, c)
	case AkomaNtoso:
		return errors.New("a comparison can be written as text, html or json")
	}
	var b strings.Builder
	for i, d := range c.Differences {
		if i > 0 {
			b.WriteByte('\n')
		}
		fmt.Fprintf(&b, "%s (%s)\n", cmp.Or(d.Label, "Preamble and closing"), d.Status)
		for _, line := range d.Lines {
			if differs(line) {
				b.WriteString(marked(line) + "\n")
			}
		}
	}
	_, err := io.WriteString(w, b.String())
	return err
}

func marked(line []Span) string {
	var b strings.Builder
	for _, s := range line {
		marks := map[Op][2]string{Delete: {"[-", "-]"}, Insert: {"{+", "+}"}}[s.Op]
		b.WriteString(marks[0] + s.Text + marks[1])
	}
	return b.String()
}
