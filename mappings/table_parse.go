package mappings

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/record"
)

// A tableParser builds a table from its settings, and keeps the first fault that it meets.
type tableParser struct {
	table
	optional []string
	err      error
}

// keys says what to do with each key that a section may have.
type keys map[string]func(*setting)

// headKeys stand above the first section of a mapping file.
var headKeys = []string{"record", "namespace", "optional", "dates"}

func parseTable(data []byte) (*table, error) {
	root, err := readSettings(data)
	if err != nil {
		return nil, err
	}
	p := &tableParser{table: table{Format: record.FormatCustom}}
	if element := root.get("record"); element != nil { // it tells how to read the other names
		p.Record = p.text(element)
	}
	p.section(root, keys{
		"record":     func(s *setting) { p.Record = localName(strings.Trim(p.text(s), "<>")) },
		"namespace":  func(s *setting) { p.Namespace = p.text(s) },
		"format":     func(s *setting) { p.Format = oneOf(p, s, record.FormatDoGi, record.FormatCustom) },
		"type":       func(s *setting) { p.Type = oneOf(p, s, record.Types()...) },
		"dates":      func(s *setting) { p.Dates = oneOf(p, s, dayFirst, monthFirst) },
		"identifier": func(s *setting) { p.Identifier = p.name(p.selectors(s)) },
		"optional":   func(s *setting) { p.optional = p.texts(s) },
		"terms":      p.terms,
		"citation":   p.citation,
		"field": func(s *setting) {
			for _, item := range s.list() {
				p.field(item, "")
			}
		},
	})
	if p.err == nil && len(p.Fields) == 0 {
		p.err = errors.New(`it names no term; write [terms], and below it lines like title = "Titolo"`)
	}
	// DoGi's names cover several generations of its records, so no file has them all.
	if p.Format != record.FormatDoGi {
		p.required = slices.DeleteFunc(slices.Clone(p.names), func(name selector) bool {
			return slices.ContainsFunc(p.optional, func(o string) bool { return strings.EqualFold(o, name.text) })
		})
	}
	return &p.table, p.err
}

func (p *tableParser) fail(s *setting, format string, args ...any) {
	if p.err == nil {
		p.err = fmt.Errorf("line %d: %s", s.line, fmt.Sprintf(format, args...))
	}
}

func (p *tableParser) section(s *setting, known keys) {
	if !s.isTable() {
		p.fail(s, "%s takes keys with their values", s.key)
		return
	}
	for _, item := range s.items {
		switch read, ok := known[strings.ToLower(item.key)]; {
		case ok:
			read(item)
		case s.key == "" && termNamed(item.key) != "":
			p.fail(item, "%s belongs below a line that reads [terms]", item.key)
		default:
			p.fail(item, "unknown key %q; the keys here are %s", item.key,
				strings.Join(slices.Sorted(maps.Keys(known)), ", "))
		}
	}
}

func (p *tableParser) text(s *setting) string {
	if !s.isText() {
		p.fail(s, "%s takes one text, in quotes", s.key)
	}
	return s.text
}

func (p *tableParser) texts(s *setting) []string {
	texts := []string{}
	for _, item := range s.list() {
		texts = append(texts, p.text(item))
	}
	return texts
}

func oneOf[T ~string](p *tableParser, s *setting, choices ...T) T {
	text := p.text(s)
	for _, choice := range choices {
		if strings.EqualFold(text, string(choice)) {
			return choice
		}
	}
	p.fail(s, "%s %q is not one of %v", s.key, text, choices)
	return ""
}

func (p *tableParser) selectors(s *setting) []selector {
	var selectors []selector
	for _, text := range p.texts(s) {
		next, err := parseSelector(text)
		if err != nil && p.Record != "" { // a heading may have any brackets
			p.fail(s, "%q: %v", text, err)
		}
		if strings.TrimSpace(text) == "" {
			p.fail(s, "%s has an empty name; fill it in, or delete the line", s.key)
		}
		next.line = s.line
		selectors = append(selectors, next)
	}
	return selectors
}

// name notes selectors that start at the record.
func (p *tableParser) name(selectors []selector) []selector {
	p.names = append(p.names, selectors...)
	return selectors
}

func (p *tableParser) term(s *setting, name string) record.Term {
	if term := termNamed(localName(name)); term != "" {
		return term
	}
	switch meant := termOfHeading(name); {
	case slices.Contains(headKeys, name):
		p.fail(s, "%s belongs above the line that reads [terms]", name)
	case meant != "":
		p.fail(s, "%q is not a Dublin Core term; write %s", name, meant)
	default:
		p.fail(s, "%q is not a Dublin Core term, such as title, creator, contributor, publisher, issued, "+
			"subject, abstract, description, identifier, language, isPartOf or rights", name)
	}
	return ""
}

// terms reads the short form: each key is a term, with names or whole fields as its value.
func (p *tableParser) terms(section *setting) {
	if !section.isTable() {
		p.fail(section, "write [terms] on a line of its own")
	}
	for _, s := range section.items {
		term := p.term(s, s.key)
		for _, item := range s.list() {
			if item.isTable() {
				p.field(item, term)
			} else {
				p.Fields = append(p.Fields, field{Term: term, From: p.name(p.selectors(item))})
			}
		}
	}
}

func (p *tableParser) field(section *setting, term record.Term) {
	f := field{Term: term}
	p.section(section, keys{
		"term":  func(s *setting) { f.Term = p.term(s, p.text(s)) },
		"from":  func(s *setting) { f.From = p.name(p.selectors(s)) },
		"parts": func(s *setting) { f.Parts = p.selectors(s) },
		"join":  func(s *setting) { f.Join = p.text(s) },
		"split": func(s *setting) { f.Split = p.texts(s) },
		"value": func(s *setting) { f.Value = p.text(s) },
		"lang":  func(s *setting) { f.Lang = p.text(s) },
		"scheme": func(s *setting) {
			if f.Scheme = schemeNamed(p.text(s)); f.Scheme == "" {
				f.Scheme = oneOf(p, s, schemes...)
			}
		},
		"codes": func(s *setting) {
			if f.Codes = map[string]string{}; !s.isTable() {
				p.fail(s, `write codes as in codes = { L = "Libro" }`)
			}
			for _, code := range s.items {
				f.Codes[code.key] = p.text(code)
			}
		},
	})
	switch {
	case f.Term == "":
		p.fail(section, `the field needs a term, as in term = "title"`)
	case len(f.From) == 0 && f.Value == "":
		p.fail(section, "%s needs from or value", f.Term)
	case len(f.Parts) > 0:
		f.Join = cmp.Or(f.Join, ", ")
	}
	p.Fields = append(p.Fields, f)
}

func (p *tableParser) citation(section *setting) {
	into := func(target *selector) func(*setting) {
		return func(s *setting) {
			if p.text(s) != "" {
				*target = p.name(p.selectors(s))[0]
			}
		}
	}
	c := &p.Citation
	p.section(section, keys{
		"journal": into(&c.Journal), "issn": into(&c.ISSN), "volume": into(&c.Volume), "issue": into(&c.Issue),
		"date": into(&c.Date), "year": into(&c.Year), "pages": into(&c.Pages), "last": into(&c.Last),
	})
}
