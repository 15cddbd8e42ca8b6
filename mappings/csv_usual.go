package mappings

import (
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/sheet"
	"github.com/dottrina/dottrina/internal/xmlscan"
	"github.com/dottrina/dottrina/record"
)

// synonyms lead to the headings of tables/columns.toml that can have only one name there.
var synonyms = map[string]string{
	"codice": "id", "cod": "id", "sku": "id", "recordid": "id",
	"journal": "rivista", "journaltitle": "rivista", "periodico": "rivista", "titolorivista": "rivista",
	"vol": "volume", "annata": "volume", "issue": "fascicolo", "fasc": "fascicolo",
	"pages": "pagine", "pp": "pagine", "subtitle": "sottotitolo",
}

// column returns the name by which t knows a column. With no mapping file, "dc:title" is "title"
// and "Autore 2" is "autore".
func (t *table) column(key string) string {
	if !t.usual {
		return key
	}
	key, _ = cutPrefixFold(strings.TrimRight(key, "0123456789"), "dcterms", "dc")
	if name, ok := synonyms[key]; ok {
		return name
	}
	return key
}

// termOfHeading returns the term that a usual heading stands for, or "".
func termOfHeading(heading string) record.Term {
	data, _ := Builtin("columns")
	root, err := readSettings(data)
	if err != nil {
		return ""
	}
	var names func(s *setting) bool
	names = func(s *setting) bool {
		return s.isText() && s.text != "" && sheet.Key(s.text) == sheet.Key(heading) ||
			slices.ContainsFunc(s.items, names)
	}
	for _, s := range root.get("terms").items {
		if names(s) {
			return record.Term(s.key)
		}
	}
	return ""
}

func cellIn(row *xmlscan.Node, column string) *xmlscan.Node {
	if cells := (selector{column: column}).find(row); len(cells) > 0 {
		return cells[0]
	}
	return new(xmlscan.Node)
}

// prepareUsual settles the columns whose meaning depends on the others.
func (c *crosswalk) prepareUsual(row *xmlscan.Node) {
	// In our own export, source is the name that the record's identifier has in it.
	if source := cellIn(row, "source"); strings.Contains(cellIn(row, "id").Text, ":"+source.Text+":") {
		source.Text = ""
	}
	if title, subtitle := cellIn(row, "titolo"), cellIn(row, "sottotitolo"); title.Text != "" {
		title.Text = join(title.Text, " : ", subtitle.Text)
	} else if title = cellIn(row, "title"); title.Text != "" {
		title.Text = join(title.Text, " : ", subtitle.Text)
	}
	if cellIn(row, "rivista").Text == "" { // the pages and ISSN are the publication's own
		cellIn(row, "pagine").Name.Local = "extent"
		cellIn(row, "issn").Name.Local = "identifier"
	}
	for name := range strings.SplitSeq(cellIn(row, "branch").Text, "|") {
		if b := record.Branch(strings.TrimSpace(name)); b.Valid() && !slices.Contains(c.Record.Branches, b) {
			c.Record.Branches = append(c.Record.Branches, b)
		}
	}
}

// finishUsual finds the kind of publication, which no mapping file has declared.
func (c *crosswalk) finishUsual(row *xmlscan.Node) {
	if kind := record.Type(cellIn(row, "type").Text); slices.Contains(record.Types(), kind) {
		c.Record.Type = kind
	} else if c.Record.Type == record.TypeOther &&
		slices.ContainsFunc(c.dc, func(v record.Value) bool { return v.Scheme == record.ISBN }) {
		c.Record.Type = record.TypeBook
	}
}
