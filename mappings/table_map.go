package mappings

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/xmlscan"
	"github.com/dottrina/dottrina/record"
)

// recognises reports whether a record is in t's format: by its namespace, or by the name of its
// root together with its first field or its identifier.
func (t *table) recognises(root *xmlscan.Node) bool {
	hasTitle := len(find(root, t.Fields[0].From[0])) > 0
	hasIdentifier := len(t.Identifier) > 0 && len(find(root, t.Identifier[0])) > 0
	return root.Name.Space == t.Namespace ||
		strings.EqualFold(root.Name.Local, t.Record) && (hasTitle || hasIdentifier) ||
		t.Format == record.FormatDoGi && hasIdentifier
}

// fromTable maps the tree just read.
func (c *crosswalk) fromTable(t *table, root *xmlscan.Node) error {
	c.Record.Format, c.Namespace = t.Format, cmp.Or(root.Name.Space, t.Namespace)
	c.Repaired = c.scanner.Repairs() > 0
	first := func(path string) string {
		for _, n := range find(root, path) {
			if text := c.cleanText(record.Source, wording(n)); text != "" {
				return text
			}
		}
		return ""
	}
	var id []string
	for _, path := range t.Identifier {
		id = append(id, first(path))
	}
	if !slices.Contains(id, "") { // half an identifier would be shared with other records
		c.Identifier = strings.Join(id, "-")
	}
	if err := c.scanner.Err(); err != nil {
		return err
	}
	found := false
	for _, f := range t.Fields {
		texts := c.texts(f, root)
		found = found || len(texts) > 0
		if len(texts) == 0 {
			texts = []string{f.Value}
		}
		for _, text := range texts {
			c.addDC(record.Value{Term: f.Term, Scheme: f.Scheme, Lang: f.Lang, Text: f.decode(text)})
		}
	}
	if !found {
		return fmt.Errorf("%s has none of the elements that the mapping names", describeElement(root.Name))
	}
	names := t.Citation
	c.addCitation(citation{
		host: first(names.Journal), issn: first(names.ISSN), volume: first(names.Volume),
		issue: first(names.Issue), date: first(names.Date), year: firstYear(first(names.Year)),
		pages: join(first(names.Pages), "-", first(names.Last)),
	})
	c.Record.Type = cmp.Or(t.Type, typeOf(c.dc))
	return nil
}

// texts returns the values that a record has for a field.
func (c *crosswalk) texts(f field, root *xmlscan.Node) []string {
	var texts []string
	for _, path := range f.From {
		for _, n := range find(root, path) {
			if text := c.cleanText(f.Term, f.text(n)); text != "" {
				texts = append(texts, text)
			}
		}
	}
	if f.Join != "" && len(f.Parts) == 0 && len(texts) > 1 {
		return []string{strings.Join(texts, f.Join)}
	}
	return texts
}

func (f field) text(n *xmlscan.Node) string {
	text := ""
	for _, path := range f.Parts {
		for _, part := range find(n, path) {
			text = join(text, f.Join, squeeze(part.Text))
		}
	}
	if text == "" {
		return wording(n)
	}
	return text
}

// decode looks a code up, with or without the zero that a spreadsheet drops.
func (f field) decode(text string) string { return cmp.Or(f.Codes[text], f.Codes["0"+text], text) }

// wording keeps apart the words of an element that holds only other elements.
func wording(n *xmlscan.Node) string {
	inChildren := 0
	for _, child := range n.Children {
		inChildren += len(child.Text)
	}
	if len(n.Children) == 0 || inChildren < len(n.Text) {
		return n.Text
	}
	words := make([]string, len(n.Children))
	for i, child := range n.Children {
		words[i] = wording(child)
	}
	return strings.Join(words, " ")
}

// find returns the elements with a name, in any namespace and case, at any depth below n.
// "author/name" is a name inside an author.
func find(n *xmlscan.Node, path string) []*xmlscan.Node {
	if path == "" {
		return nil
	}
	name, rest, nested := strings.Cut(path, "/")
	var found []*xmlscan.Node
	for _, child := range n.Children {
		switch {
		case !strings.EqualFold(child.Name.Local, name):
			found = append(found, find(child, path)...)
		case nested:
			found = append(found, find(child, rest)...)
		default:
			found = append(found, child)
		}
	}
	return found
}
