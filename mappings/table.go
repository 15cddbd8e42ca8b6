package mappings

import (
	"cmp"
	"embed"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/pelletier/go-toml/v2"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/dottrina/dottrina/internal/marc"
	"github.com/dottrina/dottrina/record"
)

//go:embed tables/*.toml
var tableFiles embed.FS

var builtinNames = []string{"dogi", "doaj", "arxiv", "dif"}

// Builtin returns the text of a mapping file that comes with the package, for an operator to
// adapt: "dogi", "doaj", "arxiv" or "dif". The other mappings are not files.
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

// A table is a mapping file. tables/dogi.toml explains each key.
type table struct {
	Format     record.Format
	Record     string
	Namespace  string
	Identifier []string
	Type       record.Type
	Fields     []field `toml:"field"`
	Citation   struct{ Journal, ISSN, Volume, Issue, Date, Year, Pages, Last string }
}

// A field is one row of a table.
type field struct {
	Term   record.Term
	Scheme record.Scheme
	Lang   string
	From   []string
	Parts  []string
	Join   string
	Codes  map[string]string
	Value  string
}

func parseTable(data []byte) (*table, error) {
	// Editors on Windows save with a byte-order mark, in UTF-16 or in their own code page.
	text, _, err := transform.String(unicode.BOMOverride(transform.Nop), string(data))
	if err != nil {
		return nil, fmt.Errorf("decoding: %w", err)
	}
	t := &table{Format: record.FormatCustom}
	err = toml.NewDecoder(strings.NewReader(marc.MendUTF8(text))).DisallowUnknownFields().Decode(t)
	if unknown, ok := errors.AsType[*toml.StrictMissingError](err); ok {
		line, _ := unknown.Errors[0].Position()
		return nil, fmt.Errorf("line %d: unknown key %s", line, strings.Join(unknown.Errors[0].Key(), "."))
	} else if syntax, ok := errors.AsType[*toml.DecodeError](err); ok {
		line, _ := syntax.Position()
		return nil, fmt.Errorf("line %d: %w", line, err)
	} else if err != nil {
		return nil, err
	}
	return t, t.check()
}

func (t *table) check() error {
	switch {
	case t.Format != record.FormatDoGi && t.Format != record.FormatCustom:
		return fmt.Errorf(`format is %q; write "dogi" or leave it out`, t.Format)
	case t.Record == "":
		return errors.New(`name the element that holds one record, as in record = "RECORD"`)
	case t.Type != "" && !slices.Contains(record.Types(), t.Type):
		return fmt.Errorf("type %q is not one of %v", t.Type, record.Types())
	case len(t.Fields) == 0:
		return errors.New("there is no [[field]]")
	}
	for i := range t.Fields {
		f := &t.Fields[i]
		scheme := schemeNamed(string(f.Scheme))
		switch {
		case !f.Term.Valid():
			return fmt.Errorf("field %d: term %q is not a Dublin Core term, such as title", i+1, f.Term)
		case scheme == "" && f.Scheme != "":
			return fmt.Errorf("field %d: scheme %q is not one of %v", i+1, f.Scheme, schemes)
		case len(f.From) == 0 && f.Value == "":
			return fmt.Errorf("field %d (%s) needs from or value", i+1, f.Term)
		}
		if f.Scheme = scheme; len(f.Parts) > 0 {
			f.Join = cmp.Or(f.Join, ", ")
		}
	}
	return nil
}
