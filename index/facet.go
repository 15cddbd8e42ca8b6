package index

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/text/language"

	"github.com/dottrina/dottrina/internal/author"
	"github.com/dottrina/dottrina/record"
)

// A Facet is a property by which results are counted and filtered.
type Facet string

// The facets.
const (
	FacetBranch   Facet = "branch"   // a [record.Branch]
	FacetType     Facet = "type"     // a [record.Type]
	FacetCites    Facet = "cites"    // an act, provision or ruling that is cited, whole or in part
	FacetYear     Facet = "year"     // of publication
	FacetAuthor   Facet = "author"   // a creator; any spelling of the name filters alike
	FacetJournal  Facet = "journal"  // the title of the journal that holds an article
	FacetSite     Facet = "site"     // the host of a web page, without "www."
	FacetOnline   Facet = "online"   // "yes" for a record with a web address or a DOI
	FacetLanguage Facet = "language" // the shortest ISO 639 code: "it" for "ita" and "it-IT" too
	FacetSource   Facet = "source"   // [record.Record.Source]
)

// Facets lists every facet.
func Facets() []Facet {
	names := make([]Facet, len(facets))
	for i, f := range facets {
		names[i] = f.name
	}
	return names
}

// A facetRule says how one facet is read from a record, and how it is reported.
type facetRule struct {
	name   Facet
	read   func(*record.Record) []string
	single bool // a record has at most one value
	open   bool // it has no end of values, so only the commonest are reported
}

var facets = [...]facetRule{
	{name: FacetBranch, read: branchesOf},
	{name: FacetType, single: true, read: func(r *record.Record) []string { return []string{string(r.Type)} }},
	{name: FacetCites, open: true}, // filed with the citations
	{name: FacetYear, single: true, read: yearOf},
	{name: FacetAuthor, open: true, read: creatorsOf},
	{name: FacetJournal, open: true, read: journalOf},
	{name: FacetSite, open: true, read: siteOf},
	{name: FacetLanguage, read: languagesOf},
	{name: FacetOnline, read: onlineOf},
	{name: FacetSource, single: true, read: func(r *record.Record) []string { return []string{r.Source} }},
}

func creatorsOf(r *record.Record) []string { return r.DC.Texts(record.Creator) }

// facetNumber returns the place of a facet in facets, or -1.
func facetNumber(name Facet) int {
	for i := range facets {
		if facets[i].name == name {
			return i
		}
	}
	return -1
}

func branchesOf(r *record.Record) []string {
	var values []string
	for _, b := range r.Branches {
		values = append(values, string(b))
	}
	return values
}

// lastYear leaves out the 9999 that catalogues write for "still published" or "unknown".
const lastYear = 2199

func yearOf(r *record.Record) []string {
	if year := r.DC.Year(); year != 0 && year <= lastYear {
		return []string{strconv.Itoa(year)}
	}
	return nil
}

func languagesOf(r *record.Record) []string {
	var codes []string
	for v := range r.DC.Values(record.Language) {
		codes = append(codes, languageCode(v.Text))
	}
	return codes
}

// languageCode returns the shortest code of a language, or "" if the text is no code of one.
func languageCode(text string) string {
	tag, err := language.All.Parse(strings.TrimSpace(text))
	if base, _, _ := tag.Raw(); err == nil && base.String() != "und" {
		return base.String()
	}
	return ""
}

// filters turns a query's filters into nodes that a record must all match.
func filters(byFacet map[Facet][]string) ([]node, error) {
	var nodes []node
	for name, values := range byFacet {
		number := facetNumber(name)
		if number < 0 {
			return nil, fmt.Errorf("%q: %w", name, ErrFacet)
		}
		var each []node
		for _, value := range values {
			n, err := facetNode(name, value)
			if err != nil {
				return nil, err
			}
			each = append(each, n)
		}
		if facets[number].single && len(each) > 1 {
			each = []node{anyOf(each)}
		}
		nodes = append(nodes, each...)
	}
	return nodes, nil
}

func facetNode(name Facet, value string) (node, error) {
	switch name {
	case FacetYear:
		return parseYears(value)
	case FacetCites:
		return citedLaw(token{text: value})
	case FacetAuthor:
		return byAuthor(author.Read(value)), nil
	case FacetLanguage:
		value = languageCode(value)
	}
	return hasValue{facetNumber(name), value}, nil
}

var (
	yearRange = regexp.MustCompile(`^(\d{4}|\*)?\s*(?:-|–|\.\.|/|TO)\s*(\d{4}|\*)?$`)
	yearBound = regexp.MustCompile(`^([<>]?)(=?)(\d{4})$`)
)

// parseYears reads 1990, 1990-1999, 1990..1999, [1990 TO 1999], 1990-, -1999, >1990 and <=1999.
func parseYears(text string) (node, error) {
	text = strings.Trim(text, "[] ")
	number := func(digits string, otherwise int) int {
		if n, err := strconv.Atoi(digits); err == nil {
			return n
		}
		return otherwise
	}
	if m := yearRange.FindStringSubmatch(text); m != nil {
		from, to := number(m[1], 1), number(m[2], math.MaxInt16)
		return years{min(from, to), max(from, to)}, nil
	}
	m := yearBound.FindStringSubmatch(text)
	if m == nil {
		return nil, fmt.Errorf("%q: %w", text, ErrYear)
	}
	year, strict := number(m[3], 0), 1-len(m[2])
	switch m[1] {
	case ">":
		return years{year + strict, math.MaxInt16}, nil
	case "<":
		return years{1, year - strict}, nil
	}
	return years{year, year}, nil
}
