package mappings

import (
	"embed"
	"fmt"
	"slices"
	"sync"

	"github.com/dottrina/dottrina/record"
)

//go:embed tables/*.toml
var tableFiles embed.FS

var builtinNames = []string{"dogi", "doaj", "arxiv", "dif"}

// Builtin returns the text of a mapping file that comes with the package, for an operator to
// adapt: "dogi", "doaj", "arxiv", "dif", the starters "csv" and "xml", or "columns", which
// reads a CSV file that has no mapping file. The other mappings are not files.
func Builtin(name string) ([]byte, bool) {
	data, err := tableFiles.ReadFile("tables/" + name + ".toml")
	return data, err == nil
}

var builtinTables = sync.OnceValues(func() ([]*table, error) {
	var tables []*table
	for _, name := range builtinNames {
		data, _ := Builtin(name)
		t, err := parseTable(data)
		if err != nil {
			return nil, fmt.Errorf("built-in mapping %s: %w", name, err)
		}
		tables = append(tables, t)
	}
	return tables, nil
})

// usualColumns reads the CSV files that come without a mapping file.
var usualColumns = sync.OnceValues(func() (*table, error) {
	data, _ := Builtin("columns")
	t, err := parseTable(data)
	if err != nil {
		return nil, fmt.Errorf("built-in mapping columns: %w", err)
	}
	t.usual = true
	return t, nil
})

// A table is a mapping file. docs/mappings.md explains each key.
type table struct {
	Format     record.Format
	Record     string
	Namespace  string
	Identifier []selector
	Type       record.Type
	Dates      string // dayFirst, monthFirst or empty
	Fields     []field
	Citation   struct{ Journal, ISSN, Volume, Issue, Date, Year, Pages, Last selector }

	names    []selector // all that it reads from a record
	required []selector // those that a file must have somewhere
	usual    bool       // it is usualColumns
}

// A field is one row of a table.
type field struct {
	Term   record.Term
	Scheme record.Scheme
	Lang   string
	From   []selector
	Parts  []selector
	Join   string
	Split  []string // nil for the default
	Codes  map[string]string
	Value  string
}

// reads reports whether t has a use for the column with the given key.
func (t *table) reads(key string) bool {
	key = t.column(key)
	return key != "" && slices.ContainsFunc(t.names, func(p selector) bool { return p.column == key })
}
