package amend

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/act"
)

// brief writes a change as testdata/formulas.txt does.
func brief(c Change) string {
	target := strings.NewReplacer("urn:nir:", "", "stato:", "", "decreto.legislativo", "dlgs").Replace(string(c.Target))
	if strings.HasPrefix(target, "codice.") || strings.HasPrefix(target, "costituzione") {
		target, _, _ = strings.Cut(target, ":")
	}
	parts := []string{string(c.Op), string(c.Doubt), strings.TrimPrefix(target, "legge:1990;241")}
	for _, p := range c.Paths {
		parts = append(parts, p.String())
	}
	if w := c.Words; w.Text != "" {
		parts = append(parts, "<"+strings.Trim(w.Text+"…"+w.Until+string(w.ToEnd), "…")+">")
	}
	if c.Words.Every {
		parts = append(parts, "every")
	}
	switch {
	case c.Sentences && c.Text != "":
		parts = append(parts, "sentence:"+c.Text)
	case c.Text != "":
		parts = append(parts, "text:"+c.Text)
	case c.Nodes != nil:
		parts = append(parts, "nodes")
	}
	return strings.Join(strings.Fields(strings.Join(append(parts, string(c.Date)), " ")), " ")
}

// TestFormulas reads each line of testdata/formulas.txt as a comma, and wants the changes after it.
func TestFormulas(t *testing.T) {
	data, err := os.ReadFile("testdata/formulas.txt")
	if err != nil {
		t.Fatal(err)
	}
	for block := range strings.SplitSeq(strings.ReplaceAll(string(data), "LEGGE", "legge 7 agosto 1990, n. 241"), "\n\n") {
		article, want := &act.Node{Kind: act.Article, Number: "1"}, ""
		for line := range strings.Lines(block) {
			parent, text := article, strings.TrimSpace(line)
			switch {
			case strings.HasPrefix(line, "#"):
				continue
			case strings.HasPrefix(line, "= "):
				want += text[2:] + "\n"
				continue
			}
			n := &act.Node{Kind: act.Comma, Text: text}
			for range (len(line) - len(strings.TrimLeft(line, " "))) / 2 {
				parent, n.Kind, n.Label = parent.Children[len(parent.Children)-1], act.Letter, "x)"
			}
			parent.Children = append(parent.Children, n)
		}
		var got strings.Builder
		body := &act.Node{Kind: act.Root, Children: []*act.Node{article}}
		for _, c := range Detect(&act.Act{ID: "self", Class: act.Class{Rule: true}, Body: body}) {
			fmt.Fprintln(&got, brief(c))
		}
		if got.String() != want {
			t.Errorf("%s\ngot:\n%s", strings.TrimSpace(block), &got)
		}
	}
}
