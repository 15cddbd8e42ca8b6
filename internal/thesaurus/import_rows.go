package thesaurus

import (
	"cmp"
	"errors"
	"fmt"
	"hash/crc32"
	"regexp"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/rdf"
	"github.com/dottrina/dottrina/internal/sheet"
)

// A table turns the rows of a spreadsheet into concepts. This file finds which concept a row is about.
type table struct {
	*draft
	headings []string
	columns  []column
	levels   []int // the columns of the main language's levels, from the top

	path       []string // the levels of the row before
	called     map[string][]string
	single     map[slot]filling
	references []reference
	faults     []error
}

// readTable refuses the whole sheet if any row is faulty, since others may depend on that row.
func readTable(s *sheet.Sheet, base string) (triples []rdf.Triple, notes []string, _ error) {
	t := &table{
		draft: newDraft(base), headings: s.Columns, called: map[string][]string{}, single: map[slot]filling{},
	}
	for _, heading := range s.Columns {
		t.columns = append(t.columns, columnOf(heading))
	}
	lang, hasTerms := t.mainLanguage()
	if !hasTerms {
		return nil, nil, fmt.Errorf(`%w: no column is headed "term", "termine" or "level 1"; found %.200q`,
			ErrNoThesaurus, strings.Join(s.Columns, ", "))
	}
	for i, c := range t.columns {
		if c.field == levelField && cmp.Or(c.lang, "it") == lang {
			t.levels = append(t.levels, i)
		}
	}
	slices.SortStableFunc(t.levels, func(a, b int) int { return t.columns[a].level - t.columns[b].level })

	used := make([]bool, len(t.columns))
	for row, err := range s.Lines() {
		if err != nil {
			return nil, nil, err
		} else if len(t.triples) > rdf.MaxTriples {
			return nil, nil, fmt.Errorf("line %d: there are more than %d triples", row.Number, rdf.MaxTriples)
		}
		row.Cells = append(row.Cells, make([]string, len(t.columns))...)[:len(t.columns)]
		for i, cell := range row.Cells {
			used[i] = used[i] || cell != ""
		}
		t.take(row, lang)
	}
	for i, c := range t.columns {
		if c.field == "" && used[i] {
			notes = append(notes,
				fmt.Sprintf("the column %q is not understood, and is kept as editorial notes", s.Columns[i]))
		}
	}
	if t.resolve(); len(t.faults) > mostFaults {
		t.faults = append(t.faults[:mostFaults], fmt.Errorf("and %d more", len(t.faults)-mostFaults))
	} else if len(t.called) == 0 && t.faults == nil {
		return nil, nil, fmt.Errorf("%w: there is no row below the headings", ErrNoThesaurus)
	}
	return t.finish(), notes, errors.Join(t.faults...)
}

const mostFaults = 20

func (t *table) faultf(line int, format string, args ...any) {
	t.faults = append(t.faults, &rdf.SyntaxError{Line: line, Problem: fmt.Sprintf(format, args...)})
}

// mainLanguage is that of the terms from which URIs are made. The order of the columns has no say.
func (t *table) mainLanguage() (lang string, hasTerms bool) {
	var all []string
	for _, c := range t.columns {
		if c.field == termField || c.field == levelField {
			all = append(all, cmp.Or(c.lang, "it"))
		}
	}
	if all == nil || slices.Contains(all, "it") {
		return "it", all != nil
	}
	return slices.Min(all), true
}

func (t *table) take(row sheet.Line, mainLanguage string) {
	if row.Fault != "" {
		t.faultf(row.Number, "the row %s", row.Fault)
		return
	}
	var id, term, otherTerm, lang string
	for i, cell := range row.Cells {
		switch c := t.columns[i]; {
		case cell == "":
		case c.field == idField && !isURI(id):
			id = cell
		case c.field == termField && cmp.Or(c.lang, "it") == mainLanguage:
			term = cmp.Or(term, cell)
		case c.field == termField:
			otherTerm = cmp.Or(otherTerm, cell)
		case c.field == languageField:
			if lang = languages[sheet.Key(cell)]; lang == "" && languageTag.MatchString(cell) {
				lang = cell
			} else if lang == "" {
				t.faultf(row.Number, `%.40q is not a language: write a code such as "it" or "en"`, cell)
			}
		}
	}
	path, ok := t.pathOf(row, term == "" && otherTerm == "")
	if !ok {
		return
	}
	switch {
	case term != "" && (len(path) == 0 || path[len(path)-1] != term):
		path = append(path, term)
	case len(path) == 0 && otherTerm != "":
		path = []string{otherTerm}
	case len(path) == 0:
		t.faultf(row.Number, "the row has no term")
		return
	}
	uris := t.place(path, id, cmp.Or(lang, mainLanguage), row.Number)
	t.describe(uris, row, cmp.Or(lang, "it"))
}

// pathOf reads the levels of a row. Those left empty on the left are as in the row before.
func (t *table) pathOf(row sheet.Line, mustHaveOne bool) (path []string, ok bool) {
	for depth, i := range t.levels {
		switch cell := row.Cells[i]; {
		case cell == "":
		case path == nil && depth <= len(t.path):
			path = append(slices.Clone(t.path[:depth]), cell)
		case len(path) == depth:
			path = append(path, cell)
		default:
			t.faultf(row.Number, "%.60q has nothing in the level above it", cell)
			return nil, false
		}
	}
	if path == nil && !mustHaveOne {
		return slices.Clone(t.path), true
	}
	t.path = path
	return slices.Clone(path), true
}

// place returns the concept at each step of a path, and makes those that are new.
func (t *table) place(path []string, id, lang string, line int) (uris []string) {
	for depth, term := range path {
		place := slot{concept: stableID(path[:depth+1])}
		uri := cmp.Or(t.single[place].text, t.scheme+place.concept)
		if depth == len(path)-1 && id != "" {
			if uri = id; !isURI(id) {
				uri = t.scheme + exactID(id)
			}
			t.call(id, uri)
		}
		if t.single[place] = (filling{text: uri}); depth > 0 {
			t.link(uri, rdf.SKOS+"broader", uris[depth-1])
		}
		if t.concept(uri); len(t.levels) > 0 {
			t.prefer(uri, Text{term, lang}, line)
		}
		uris = append(uris, uri)
	}
	return uris
}

var (
	isURI       = regexp.MustCompile(`^(https?://|urn:)[^\s<>"]+$`).MatchString
	languageTag = regexp.MustCompile(`^[a-z]{2,3}(-[A-Za-z0-9]{2,8})*$`)
)

func exactID(id string) string {
	if plainID.MatchString(id) {
		return id
	}
	return stableID([]string{id})
}

// stableID follows from a term and the levels above it alone, so that rows may be added or sorted.
// A checksum stands for whatever the plain letters leave out.
func stableID(path []string) string {
	whole, id := canonical(strings.Join(path, " \x00 ")), slug(path[len(path)-1])
	if strings.ReplaceAll(id, "-", " ") == whole {
		return id
	}
	return strings.TrimLeft(fmt.Sprintf("%.48s-%08x", id, crc32.ChecksumIEEE([]byte(whole))), "-")
}

var apostrophes = strings.NewReplacer("’", "'", "‘", "'")

// canonical takes from a name its capitals and the accidents of typing.
func canonical(name string) string {
	return strings.ToLower(apostrophes.Replace(strings.Join(strings.Fields(name), " ")))
}
