package thesaurus

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/rdf"
	"github.com/dottrina/dottrina/internal/sheet"
	"github.com/dottrina/dottrina/record"
)

// A slot is something of which a concept has only one, though several rows may be about it.
type slot struct {
	concept string
	field   field
	lang    string
}

type filling struct {
	text string
	line int
}

// A reference names another concept, whose row may come later.
type reference struct {
	from, name string
	field      field
	line       int
}

// describe takes the cells of a row, which is about the last concept of a path.
func (t *table) describe(path []string, row sheet.Line, rowLanguage string) {
	uri := path[len(path)-1]
	for i, cell := range row.Cells {
		c := t.columns[i]
		switch lang := cmp.Or(c.lang, rowLanguage); {
		case cell == "":
		case c.field == "":
			t.add(uri, rdf.SKOS+"editorialNote", rdf.Text(t.headings[i]+": "+cell, ""))
		case c.field == termField:
			t.prefer(uri, Text{cell, lang}, row.Number)
		case c.field == levelField:
			depth := slices.IndexFunc(t.levels, func(i int) bool { return t.columns[i].level == c.level })
			if depth < 0 || depth >= len(path) {
				t.faultf(row.Number, "%.60q translates a level that the row does not have", cell)
			} else if t.levels[depth] != i {
				t.prefer(path[depth], Text{cell, lang}, row.Number)
			}
		case c.field == definitionField:
			t.add(uri, rdf.SKOS+"definition", rdf.Text(cell, lang))
		case c.field == scopeField:
			t.add(uri, rdf.SKOS+"scopeNote", rdf.Text(cell, lang))
		default:
			for value := range strings.FieldsFuncSeq(cell, partsList) {
				if value = strings.TrimSpace(value); value != "" {
					t.value(uri, c.field, Text{value, lang}, row.Number)
				}
			}
			if c.field == notationField {
				t.fill(slot{uri, notationField, t.headings[i]}, filling{cell, row.Number})
			}
		}
	}
}

func partsList(r rune) bool { return r == ';' || r == '|' || r == '\n' }

// value takes one of the several that a cell may list.
func (t *table) value(uri string, f field, text Text, line int) {
	switch f {
	case synonymField:
		t.add(uri, rdf.SKOS+"altLabel", rdf.Text(text.Value, text.Lang))
	case abbreviationField:
		t.add(uri, Abbreviation, rdf.Text(text.Value, text.Lang))
	case broaderField, narrowerField, relatedField:
		t.references = append(t.references, reference{uri, text.Value, f, line})
	case notationField:
		t.notation(uri, "", text.Value)
		t.call(text.Value, uri)
	case deweyField, udcField, dogiField:
		for code := range strings.SplitSeq(text.Value, ", ") {
			t.class(uri, f, code, line)
		}
	case classifyingField:
		if answer := answers[sheet.Key(text.Value)]; answer == "" {
			t.faultf(line, "%.40q is neither yes nor no", text.Value)
		} else {
			t.add(uri, Classifies, rdf.Typed(answer, rdf.XSD+"boolean"))
		}
	default: // it has served to find the concept
	}
}

var classForms = map[field]struct {
	scheme  record.Scheme
	form    *regexp.Regexp
	example string
}{
	deweyField: {record.DDC, regexp.MustCompile(`^\d{3}([.,][\d /']+)?$`), "346.02"},
	udcField:   {record.UDC, regexp.MustCompile(`^\d`), "347.4"},
	dogiField:  {record.DoGi, regexp.MustCompile(`^(?i)S\d{3}\w( [A-RT-Z]\w{4})?$`), "S0389"},
}

func (t *table) class(uri string, f field, code string, line int) {
	if class := classForms[f]; class.form.MatchString(code) {
		// An Italian spreadsheet takes a class for a number, and writes it with a comma.
		t.notation(uri, class.scheme, strings.ReplaceAll(code, ",", "."))
	} else {
		t.faultf(line, "%.40q is not a %s class, such as %s", code, f, class.example)
	}
}

func (t *table) prefer(uri string, term Text, line int) {
	if sheet.Key(term.Value) == "" {
		t.faultf(line, "%.40q is not a term", term.Value)
	} else if t.fill(slot{uri, termField, term.Lang}, filling{term.Value, line}) {
		t.add(uri, rdf.SKOS+"prefLabel", rdf.Text(term.Value, term.Lang))
		t.call(term.Value, uri)
	}
}

// fill reports whether the slot was empty. It is a fault if it holds something else.
func (t *table) fill(s slot, f filling) bool {
	earlier, taken := t.single[s]
	if !taken {
		t.single[s] = f
	} else if canonical(earlier.text) != canonical(f.text) {
		t.faultf(f.line, `the %s is %.60q, but line %d gives the same concept %.60q; `+
			`if they are two concepts, tell them apart in a column "id"`,
			s.field, f.text, earlier.line, earlier.text)
	}
	return !taken
}

func (t *table) call(name, uri string) {
	// Two are enough to know that a name is ambiguous.
	if name = canonical(name); len(t.called[name]) < 2 && !slices.Contains(t.called[name], uri) {
		t.called[name] = append(t.called[name], uri)
	}
}

func (t *table) resolve() {
	for _, r := range t.references {
		names := []string{r.name}
		isUnknown := func(name string) bool { return t.called[canonical(name)] == nil }
		if parts := strings.Split(r.name, ","); isUnknown(r.name) && !slices.ContainsFunc(parts, isUnknown) {
			names = parts
		}
		for _, name := range names {
			switch found := t.called[canonical(name)]; {
			case found == nil:
				t.faultf(r.line, "the %s term %.60q has no row of its own", r.field, name)
			case len(found) > 1:
				t.faultf(r.line, "the %s term %.60q fits several rows: give its id or notation", r.field, name)
			case r.field == narrowerField:
				t.link(found[0], rdf.SKOS+"broader", r.from)
			default:
				t.link(r.from, rdf.SKOS+string(r.field), found[0])
			}
		}
	}
}
