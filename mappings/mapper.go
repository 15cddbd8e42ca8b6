// Package mappings turns the records of libraries and journal databases into Dublin Core, and
// selects those that are about law.
//
// A [Mapper] splits an exported file into records, and maps each: UNIMARC, MARC 21, DoGi, simple
// and qualified Dublin Core, or whatever CSV or XML a mapping file describes. [Rank] picks the
// richest format that a repository offers. A [Selection] picks records by their Dewey or UDC class.
package mappings

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"
	"sync"

	"github.com/dottrina/dottrina/internal/marc"
	"github.com/dottrina/dottrina/internal/oaipmh"
	"github.com/dottrina/dottrina/internal/xmlscan"
	"github.com/dottrina/dottrina/record"
)

// A Mapper maps records to Dublin Core. The zero value detects the format of each record by its
// namespace and content. A Mapper is safe for concurrent use.
type Mapper struct {
	// MaxRecordSize limits the bytes of one record. Zero means 16 MB.
	MaxRecordSize int
	// MaxDepth limits the nesting of elements in one record. Zero means 100.
	MaxDepth int

	format record.Format // empty to detect it
	table  *table        // set if a mapping file describes the format
}

// A Result is a mapped record, with what the mapping found out on the way.
type Result struct {
	// Record has its Format, Type, DC and SortTitle, and the Branches that its classes tell. To offer
	// it in its own format through package provider, set its Data to the bytes that were mapped.
	Record record.Record
	// Identifier is the record's own, or else a digest of the description that identifies it.
	Identifier string
	// Namespace is that of the source record, or the usual one for its format.
	Namespace string
	// Repaired says that a fault in the record was mended.
	Repaired bool
	// Warnings tell of text that is missing, or damaged beyond repair.
	Warnings []string
}

// New returns the mapper with the given name: "auto" (or ""), "unimarc", "marc21", "dc", or one
// that [Builtin] knows, such as "dogi". Anything else is the path of a mapping file.
func New(nameOrPath string) (*Mapper, error) {
	name := strings.ToLower(nameOrPath)
	switch format := record.Format(name); format {
	case "", "auto", "csv", "xml", "columns":
		return &Mapper{}, nil
	case record.FormatUNIMARC, record.FormatMARC21, record.FormatDC:
		return &Mapper{format: format}, nil
	}
	data, builtin := Builtin(name)
	if !builtin {
		var err error
		if data, err = os.ReadFile(nameOrPath); errors.Is(err, fs.ErrNotExist) {
			return nil, fmt.Errorf("mapping %q: give auto, unimarc, marc21, dogi, dc "+
				"or the path of a mapping file: %w", nameOrPath, fs.ErrNotExist)
		} else if err != nil {
			return nil, fmt.Errorf("reading the mapping file: %w", err)
		}
	}
	t, err := parseTable(data)
	if err != nil {
		return nil, fmt.Errorf("mapping file %s: %w", nameOrPath, err)
	}
	if builtin {
		t.required = nil
	}
	return &Mapper{format: t.Format, table: t}, nil
}

// A crosswalk is the working memory for one record.
type crosswalk struct {
	Result
	dc      record.Description
	marc    marc.Record
	scanner xmlscan.Scanner
}

var crosswalks = sync.Pool{New: func() any { return new(crosswalk) }}

// Map maps one record: ISO 2709, or one XML element. With an error it still gives the record's
// Identifier, if the damage spared it.
func (m *Mapper) Map(data []byte) (Result, error) {
	c := crosswalks.Get().(*crosswalk)
	defer crosswalks.Put(c)
	c.Result, c.dc = Result{}, c.dc[:0]
	c.scanner.MaxDepth, c.marc.MaxDepth = m.MaxDepth, m.MaxDepth

	err := m.describe(c, data)
	if err == nil && len(c.dc) == 0 {
		err = errors.New("the record describes nothing: it has no title, author or subject")
	}
	if err != nil {
		return Result{Identifier: c.Identifier, Namespace: c.Namespace}, err
	}
	c.finish()
	return c.Result, nil
}

func (m *Mapper) describe(c *crosswalk, data []byte) error {
	isMARC := m.format == record.FormatUNIMARC || m.format == record.FormatMARC21
	if err := m.checkSize(data); err != nil {
		c.Identifier = marc.LiveControlNumber(data)
		return err
	}
	switch {
	case len(bytes.TrimSpace(data)) == 0:
		return errors.New("the record is empty")
	case marc.IsXML(data):
	case m.format == "" || isMARC:
		return c.fromMARC(c.marc.Parse(data), m.format)
	default:
		return fmt.Errorf("the %s mapping needs XML, but the record starts with %.30q", m.format, data)
	}
	doc, err := xmlscan.Decode(data)
	switch {
	case err != nil:
		return err
	case isMARC:
		return c.fromMARC(c.marc.ParseXML(doc), m.format)
	case strings.HasPrefix(doc, rowStart):
		return c.fromRow(m.table, doc)
	case m.table != nil:
		return c.fromTable(m.table, c.tree(doc))
	case m.format == record.FormatDC:
		return c.fromDC(doc)
	}
	return c.fromAnyXML(doc)
}

// fromAnyXML goes by the root element where that is telling, and else by the content.
func (c *crosswalk) fromAnyXML(doc string) error {
	c.scanner.Reset(doc)
	root := c.scanner.Root()
	if root.Space == oaipmh.OAIDCNamespace || root.Space == oaipmh.QDCNamespace {
		return c.fromDC(doc)
	}
	if err := c.marc.ParseXML(doc); len(c.marc.Fields) > 0 || isMARCNamespace(root.Space) {
		return c.fromMARC(err, "")
	}
	tables, err := builtinTables()
	if err != nil {
		return err
	}
	tree := c.tree(doc)
	for _, t := range tables {
		if t.recognises(tree) {
			return c.fromTable(t, tree)
		}
	}
	if err := c.fromDC(doc); !errors.Is(err, errNotDC) {
		return err
	}
	return fmt.Errorf("%s is not MARC, DoGi or Dublin Core; choose another format, "+
		"or describe this one in a mapping file", describeElement(root))
}

func (c *crosswalk) tree(doc string) *xmlscan.Node {
	c.scanner.Reset(doc)
	c.scanner.Root()
	return c.scanner.Tree()
}

// maxSubfields is as many as a field of ISO 2709 can hold. It bounds the work of joining them.
const maxSubfields = 5000

// fromMARC maps the record just parsed, with the given outcome. format may be empty.
func (c *crosswalk) fromMARC(parseErr error, format record.Format) error {
	r := &c.marc
	c.Identifier, c.Repaired, c.Warnings = strings.Clone(r.ControlNumber()), r.Repaired, r.Warnings
	if parseErr != nil {
		return parseErr
	}
	for _, f := range r.Fields {
		if len(f.Subfields) > maxSubfields {
			return fmt.Errorf("field %.3s has more than %d subfields", f.Tag, maxSubfields)
		}
	}
	found, usual, mapFields := record.FormatMARC21, marc.SlimNamespace, c.fromMARC21
	if r.IsUNIMARC() {
		found, usual, mapFields = record.FormatUNIMARC, marc.MarcXchangeNamespace, c.fromUNIMARC
	}
	// The two give the same tags different meanings: the wrong crosswalk would write nonsense.
	if format != "" && format != found {
		return fmt.Errorf("the record is in %s, not %s; use the mapping auto", found, format)
	}
	c.Record.Format, c.Namespace = found, cmp.Or(r.Namespace, usual)
	mapFields(r)
	return nil
}

func describeElement(name xmlscan.Name) string {
	if name.Space == "" {
		return fmt.Sprintf("<%.60s>", name.Local)
	}
	return fmt.Sprintf("<%.60s> (namespace %.100s)", name.Local, name.Space)
}
