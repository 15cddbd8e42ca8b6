package thesaurus

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/classmark"
	"github.com/dottrina/dottrina/internal/rdf"
	"github.com/dottrina/dottrina/internal/sheet"
	"github.com/dottrina/dottrina/record"
)

const dogiBase = "urn:dottrina:dogi:"

// A dogi is the DoGi classification, which comes in two files: a tree of the categories, and a table
// of the labels of those and of their descriptors. Either will do alone.
type dogi struct {
	areas  []dogiNode
	labels map[string]string // by code: "S0048", or "S0048 D4090"
}

type dogiNode struct {
	URL      string     `json:"url"`
	Name     string     `json:"name"` // a category's notation, or an area's name
	Label    string     `json:"desc"`
	Children []dogiNode `json:"children"`
}

var (
	dogiCategory   = regexp.MustCompile(`^S\d{3}\w$`)
	dogiDescriptor = regexp.MustCompile(`^[A-RT-Z]\w{4}$`)
	// A label may end in cross-references: "[= AMM.8.6.1. …]" or "(=> CIV.9.9. …)".
	dogiCrossReference = regexp.MustCompile(`\s*[\[(]\s*=.*`)
	dogiNotation       = regexp.MustCompile(`[A-Z]+(\.\d+)+`)
	leadingZeros       = regexp.MustCompile(`\.0+(\d)`)
	dogiColumns        = []string{"ns", "nd", "label"}
)

func (n dogiNode) code() string {
	if code := path.Base(n.URL); dogiCategory.MatchString(code) {
		return code
	}
	return ""
}

func (g *dogi) readTree(text []byte) error {
	var root dogiNode
	err := json.Unmarshal(text, &root)
	if fault, ok := errors.AsType[*json.SyntaxError](err); ok {
		return &rdf.SyntaxError{Line: 1 + bytes.Count(text[:fault.Offset], []byte("\n")), Problem: fault.Error()}
	}
	hasCategory := func(area dogiNode) bool { return area.firstCode() != "" }
	if err != nil || !slices.ContainsFunc(root.Children, hasCategory) {
		return fmt.Errorf("%w: this JSON is not the DoGi tree; give JSON-LD as Turtle or RDF/XML", ErrNoThesaurus)
	}
	g.areas = append(g.areas, root.Children...)
	return nil
}

func (n dogiNode) firstCode() string {
	code := n.code()
	for i := 0; code == "" && i < len(n.Children); i++ {
		code = n.Children[i].firstCode()
	}
	return code
}

// labelColumns finds the category, the descriptor and the label, if s is the table of labels.
func labelColumns(s *sheet.Sheet) (at []int, ok bool) {
	for _, key := range dogiColumns {
		at = append(at, slices.IndexFunc(s.Columns, func(h string) bool { return sheet.Key(h) == key }))
	}
	return at, !slices.Contains(at, -1)
}

func (g *dogi) readLabels(s *sheet.Sheet, at []int) error {
	for row, err := range s.Lines() {
		if err != nil {
			return err
		} else if row.Fault != "" {
			return &rdf.SyntaxError{Line: row.Number, Problem: "the row " + row.Fault}
		}
		cells := append(row.Cells, make([]string, len(s.Columns))...) //nolint:gocritic // the row is ours
		code, descriptor := cells[at[0]], strings.TrimPrefix(cells[at[1]], "NULL")
		if !dogiCategory.MatchString(code) || descriptor != "" && !dogiDescriptor.MatchString(descriptor) {
			problem := fmt.Sprintf("%.40q is not a DoGi code, such as S0048 D4090", code+" "+descriptor)
			return &rdf.SyntaxError{Line: row.Number, Problem: problem}
		}
		if _, known := g.labels[code]; !known {
			g.labels[code] = ""
		}
		g.labels[strings.TrimSpace(code+" "+descriptor)] = cells[at[2]]
	}
	return nil
}

// A dogiDraft is a draft that knows which categories it has.
type dogiDraft struct {
	*draft
	placed     map[string]bool
	byNotation map[string]string
	references [][2]string // from a URI to a notation
}

func (g *dogi) triples() []rdf.Triple {
	if g.areas == nil && len(g.labels) == 0 {
		return nil
	}
	d := &dogiDraft{
		draft: newDraft(dogiBase + "scheme"), placed: map[string]bool{}, byNotation: map[string]string{},
	}
	d.add(d.scheme, rdf.DCT+"title", rdf.Text("Classificazione DoGi", "it"))
	for _, area := range g.areas {
		d.branch(area.Children, d.area(area.firstCode(), area.Name))
	}
	for _, code := range slices.Sorted(maps.Keys(g.labels)) {
		// A descriptor means something else under each category that has it, so each pair is a concept.
		if category, _, isPair := strings.Cut(code, " "); isPair {
			d.category(code, g.labels[code], dogiBase+category)
		} else if !d.placed[dogiBase+code] {
			d.category(code, g.labels[code], d.area(code, ""))
		}
	}
	for _, r := range d.references {
		if other := d.byNotation[r[1]]; other != "" && other != r[0] {
			d.link(r[0], rdf.SKOS+"related", other)
		}
	}
	return d.finish()
}

// area returns the URI of the area that holds a category. The tree gives some areas only a short sign.
func (d *dogiDraft) area(code, name string) (uri string) {
	id := name
	for area := range classmark.AreasOf(record.Description{{Scheme: record.DoGi, Text: code}}) {
		if id = string(area); !strings.Contains(name, " ") {
			name = strings.ToUpper(id)
		}
		break
	}
	if id == "" {
		return ""
	}
	if uri = dogiBase + slug(id); !d.placed[uri] {
		d.placed[uri] = true
		d.concept(uri)
		d.add(uri, rdf.SKOS+"prefLabel", rdf.Text(name, "it"))
	}
	return uri
}

func (d *dogiDraft) branch(nodes []dogiNode, broader string) {
	for _, n := range nodes {
		uri := broader
		if n.code() != "" {
			uri = d.category(n.code(), n.Label, broader)
			d.notation(uri, "", n.Name)
			d.byNotation[shortNotation(n.Name)] = uri
			if isURI(n.URL) {
				d.link(uri, rdf.SKOS+"exactMatch", n.URL)
			}
		}
		d.branch(n.Children, uri)
	}
}

func (d *dogiDraft) category(code, label, broader string) (uri string) {
	uri = dogiBase + strings.ReplaceAll(code, " ", "-")
	d.placed[uri] = true
	d.concept(uri)
	d.notation(uri, record.DoGi, code)
	d.link(uri, rdf.SKOS+"broader", broader)
	note := dogiCrossReference.FindString(label)
	d.add(uri, rdf.SKOS+"prefLabel", rdf.Text(cmp.Or(strings.TrimSuffix(label, note), code), "it"))
	d.add(uri, rdf.SKOS+"scopeNote", rdf.Text(strings.TrimSpace(note), "it"))
	for _, notation := range dogiNotation.FindAllString(note, -1) {
		d.references = append(d.references, [2]string{uri, shortNotation(notation)})
	}
	return uri
}

// shortNotation writes "AGR.01.02." as cross-references do.
func shortNotation(notation string) string {
	return leadingZeros.ReplaceAllString(strings.TrimSuffix(notation, "."), ".$1")
}
