package mappings

import (
	"bufio"
	"errors"
	"fmt"
	"slices"

	"github.com/dottrina/dottrina/internal/sheet"
	"github.com/dottrina/dottrina/internal/xmlscan"
	"github.com/dottrina/dottrina/record"
)

// A row of CSV is kept as XML that needs no header to be mapped again:
//
//	<row xmlns="urn:dottrina:csv:1"><cell column="titolo">…</cell></row>
const (
	rowNamespace = "urn:dottrina:csv:1"
	rowStart     = `<row xmlns="` + rowNamespace + `"`
)

var rowName = xmlscan.Name{Space: rowNamespace, Local: "row"}

func (f *file) readCSV(in *bufio.Reader) error {
	t, err := tableForRows(f.mapper.table)
	if err != nil {
		return err
	}
	s, err := sheet.Open(in, f.mapper.window(), t.reads)
	if err != nil {
		return err
	}
	if format := f.mapper.format; format != "" && format != record.FormatDC && f.mapper.table == nil {
		return fmt.Errorf("the file is CSV, not %s; use the mapping auto", format)
	}
	if err := t.checkColumns(s.Columns); err != nil {
		return err
	}
	f.census.started = true // the header has told
	for row, err := range s.Rows() {
		if err != nil || !f.emit(record.Original{Data: rowXML(row)}) {
			return err
		}
	}
	if f.count == 0 {
		return errors.New("the CSV file has no row below its header")
	}
	return nil
}

func tableForRows(given *table) (*table, error) {
	if given != nil {
		return given, nil
	}
	return usualColumns()
}

func (t *table) checkColumns(headings []string) error {
	var found nameList
	has := map[string]bool{}
	for _, heading := range headings {
		found.add(heading)
		has[t.column(sheet.Key(heading))] = true
	}
	present := func(p selector) bool { return has[p.column] }
	if t.usual {
		if slices.ContainsFunc(t.Fields[0].From, present) {
			return nil
		}
		return fmt.Errorf("the CSV file has no column called title or titolo; its columns are %s; %s",
			found, howToMap("csv"))
	}
	if missing := slices.DeleteFunc(slices.Clone(t.required), present); len(missing) > 0 {
		return fmt.Errorf("the CSV file has no column %s; its columns are %s; %s",
			listMissing(missing), found, howToMend)
	}
	return nil
}

func rowXML(row sheet.Row) []byte {
	out := []byte(rowStart)
	if row.Fault != "" {
		out = xmlscan.AppendAttr(out, "fault", row.Fault)
	}
	out = append(out, '>')
	for _, cell := range row.Cells {
		out = xmlscan.AppendAttr(append(out, "<cell"...), "column", cell.Key)
		out = append(xmlscan.AppendEscaped(append(out, '>'), cell.Text), "</cell>"...)
	}
	return append(out, "</row>"...)
}

// fromRow maps what rowXML wrote, by the given table or else by the usual headings.
func (c *crosswalk) fromRow(given *table, doc string) error {
	t, err := tableForRows(given)
	if err != nil {
		return err
	}
	row := c.tree(doc)
	if err := t.nameCells(row); err != nil {
		c.Namespace = rowNamespace
		return err
	}
	if t.usual {
		c.prepareUsual(row)
	}
	if err := c.fromTable(t, row); err != nil {
		return err
	}
	isTitle := func(f field) bool { return f.Term == record.Title }
	if !c.has(record.Title) && slices.ContainsFunc(t.Fields, isTitle) {
		return errors.New("the row has no title")
	}
	if c.identifyBy(record.DOI); !c.has(record.BibliographicCitation) { // chapters share their book's ISBN
		c.identifyBy(record.ISBN)
	}
	if t.usual {
		c.finishUsual(row)
	}
	return nil
}

// nameCells names each cell after its column. A faulty row is refused first, and so has no
// identifier: the cell in that column may be another's.
func (t *table) nameCells(row *xmlscan.Node) error {
	if fault := row.Attr("fault"); fault != "" {
		return errors.New(fault)
	}
	for _, cell := range row.Children {
		cell.Name.Local = t.column(cell.Attr("column"))
	}
	return nil
}

// separators returns what parts the values that a field finds in one place.
func (t *table) separators(f *field, root *xmlscan.Node) []string {
	if f.Split != nil || root.Name != rowName || f.Join != "" {
		return f.Split
	}
	switch f.Term {
	case record.Creator, record.Contributor, record.Subject:
		return []string{";", "|", "\n"}
	case record.Language:
		return []string{";", "|", "\n", ","}
	case record.Identifier: // an address may have a semicolon in it
		return []string{"; ", "|", "\n"}
	}
	if t.usual { // as our own export and DSpace's write them
		return []string{" | ", "||"}
	}
	return nil
}
