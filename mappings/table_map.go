package mappings

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"html"
	"strings"

	"github.com/dottrina/dottrina/internal/xmlscan"
	"github.com/dottrina/dottrina/record"
)

// recognises reports whether a record is in t's format: by its namespace, or by the name of its
// root together with its first field or its identifier.
func (t *table) recognises(root *xmlscan.Node) bool {
	hasTitle := len(t.Fields[0].From[0].find(root)) > 0
	hasIdentifier := len(t.Identifier) > 0 && len(t.Identifier[0].find(root)) > 0
	return root.Name.Space == t.Namespace ||
		strings.EqualFold(root.Name.Local, t.Record) && (hasTitle || hasIdentifier) ||
		t.Format == record.FormatDoGi && hasIdentifier
}

// fromTable maps the tree just read.
func (c *crosswalk) fromTable(t *table, root *xmlscan.Node) error {
	c.Record.Format, c.Namespace = t.Format, cmp.Or(root.Name.Space, t.Namespace)
	c.Repaired = c.scanner.Repairs() > 0
	c.Identifier = c.key(t, root)
	if err := c.scanner.Err(); err != nil {
		return err
	}
	found := false
	for i := range t.Fields {
		f := &t.Fields[i]
		texts := c.texts(f, root, t.separators(f, root))
		found = found || len(texts) > 0
		if len(texts) == 0 && f.Value != "" {
			texts = []string{f.Value}
		}
		for _, text := range texts {
			v := record.Value{Term: f.Term, Scheme: f.Scheme, Lang: f.Lang, Text: f.decode(text)}
			c.addDC(c.mendValue(v, t.Dates))
		}
	}
	if !found && root.Name == rowName {
		return errors.New("the row has nothing in the columns that the mapping names")
	} else if !found {
		return fmt.Errorf("%s has none of the elements that the mapping names", describeElement(root.Name))
	}
	names := &t.Citation
	c.addCitation(citation{
		host: c.first(names.Journal, root), issn: c.first(names.ISSN, root),
		volume: c.first(names.Volume, root), issue: c.first(names.Issue, root),
		date: c.first(names.Date, root), year: firstYear(c.first(names.Year, root)),
		pages: join(c.first(names.Pages, root), "-", c.first(names.Last, root)),
	})
	c.Record.Type = cmp.Or(t.Type, typeOf(c.dc))
	return nil
}

// key returns the identifier that t finds in a record, or "". Half an identifier, or one that a
// spreadsheet has rounded, would be shared with other records.
func (c *crosswalk) key(t *table, root *xmlscan.Node) string {
	var parts []string
	for _, p := range t.Identifier {
		part, _ := wholeNumber(c.first(p, root))
		if part == "" {
			return ""
		}
		if number := isbn(part); root.Name == rowName && recognise(part) == record.ISBN && number != "" {
			part = number // hyphens come and go with the format of the cell
		}
		parts = append(parts, part)
	}
	return strings.Join(parts, "-")
}

// keyOf returns the identifier that a mapping file names in a record, or "", and maps no more.
func (m *Mapper) keyOf(data []byte) string {
	t := m.table
	isRow := bytes.HasPrefix(data, []byte(rowStart))
	if t == nil && isRow {
		t, _ = usualColumns() // Map reports the error
	}
	if t == nil || len(t.Identifier) == 0 || m.checkSize(data) != nil {
		return ""
	}
	c := crosswalks.Get().(*crosswalk)
	defer crosswalks.Put(c)
	c.Result, c.scanner.MaxDepth = Result{}, m.MaxDepth
	root := c.tree(string(data))
	if isRow && t.nameCells(root) != nil {
		return ""
	}
	return c.key(t, root)
}

func (c *crosswalk) first(p selector, root *xmlscan.Node) string {
	for _, n := range p.find(root) {
		if text := c.cleanText(record.Source, wording(n)); text != "" {
			return text
		}
	}
	return ""
}

// texts returns the values that a record has for a field.
func (c *crosswalk) texts(f *field, root *xmlscan.Node, separators []string) []string {
	var texts []string
	for _, p := range f.From {
		for _, n := range p.find(root) {
			for _, part := range splitAny(f.text(n), separators) {
				if text := c.cleanText(f.Term, part); text != "" {
					texts = append(texts, text)
				}
			}
		}
	}
	if f.Join != "" && len(f.Parts) == 0 && len(texts) > 1 {
		return []string{strings.Join(texts, f.Join)}
	}
	return texts
}

func splitAny(text string, separators []string) []string {
	if len(separators) > 0 && strings.Contains(text, "&") { // "&amp;" ends no value
		text = entity.ReplaceAllStringFunc(text, html.UnescapeString)
	}
	for _, separator := range separators {
		if separator != "" {
			text = strings.ReplaceAll(text, separator, "\x00")
		}
	}
	return strings.Split(text, "\x00")
}

func (f *field) text(n *xmlscan.Node) string {
	text := ""
	for _, p := range f.Parts {
		for _, part := range p.find(n) {
			text = join(text, f.Join, squeeze(part.Text))
		}
	}
	if text == "" {
		return wording(n)
	}
	return text
}

// decode looks a code up, with or without the zero that a spreadsheet drops.
func (f *field) decode(text string) string { return cmp.Or(f.Codes[text], f.Codes["0"+text], text) }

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
