package portal

import (
	"slices"
	"strconv"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/web"
)

const (
	// facetValuesShown is how many values a facet shows before it is opened.
	facetValuesShown = 6
	// maxYearsListed is the most years that are listed one by one, and not by decade.
	maxYearsListed = 10
)

// A facetBox offers the values of one facet that would narrow the results.
type facetBox struct {
	Name string
	folded[link]
	// Histogram goes with the years.
	Histogram *histogram
}

func facetBoxes(
	text *web.Phrasebook, q index.Query, total int, all map[index.Facet][]index.Count,
) []facetBox {
	var boxes []facetBox
	for _, facet := range index.Facets() {
		box, counts := facetBox{Name: text.Say("facet." + string(facet))}, all[facet]
		switch facet {
		case index.FacetYear:
			box.Histogram, counts = newHistogram(counts), yearRanges(counts)
		case index.FacetCites:
			counts = mostSpecific(counts)
		}
		var links []link
		for _, c := range counts {
			if c.Count == total {
				continue // choosing it would change nothing
			}
			links = append(links, link{
				Text:    valueName(text, facet, c.Value),
				Address: searchAddress(narrowed(q, facet, c.Value)),
				Count:   c.Count,
			})
		}
		if len(links) == 0 {
			continue
		}
		box.folded = fold(links, facetValuesShown)
		boxes = append(boxes, box)
	}
	return boxes
}

// narrowed returns the query for those of q's results that have a value. Of a facet that a record
// has only once, a second value would widen the search, so it replaces the first.
func narrowed(q index.Query, facet index.Facet, value string) index.Query {
	if facet == index.FacetYear || facet == index.FacetType || facet == index.FacetSource {
		return filtered(q, facet, value)
	}
	return filtered(q, facet, append(slices.Clone(q.Filters[facet]), value)...)
}

// mostSpecific drops each law that only leads to the same records as a part of it.
func mostSpecific(laws []index.Count) []index.Count {
	return slices.DeleteFunc(slices.Clone(laws), func(whole index.Count) bool {
		return slices.ContainsFunc(laws, func(part index.Count) bool {
			return part.Count == whole.Count && parent(cite.ID(part.Value)) == cite.ID(whole.Value)
		})
	})
}

// yearRanges joins many years, which come latest first, by decade. A range runs between the years
// present.
func yearRanges(years []index.Count) []index.Count {
	if len(years) <= maxYearsListed {
		return years
	}
	decade := func(c index.Count) int {
		year, _ := strconv.Atoi(c.Value)
		return year / 10
	}
	var ranges []index.Count
	for len(years) > 0 {
		joined, n := years[0], 1
		for ; n < len(years) && decade(years[n]) == decade(years[0]); n++ {
			joined = index.Count{Value: years[n].Value + "-" + years[0].Value, Count: joined.Count + years[n].Count}
		}
		ranges, years = append(ranges, joined), years[n:]
	}
	return ranges
}

func valueName(text *web.Phrasebook, facet index.Facet, value string) string {
	switch facet {
	case index.FacetBranch:
		return text.Label("branch", value)
	case index.FacetType:
		return text.Label("types", value)
	case index.FacetOnline:
		return text.Say("results.online")
	case index.FacetLanguage:
		return text.Language(value)
	case index.FacetCites:
		if id, ok := cite.ParseID(value); ok {
			return lawName(text, id)
		}
	}
	return value
}

// A filterBar shows the filters in force, each with the address of the search without it.
type filterBar struct {
	Chosen []chosenFilter
	Clear  string
}

type chosenFilter struct {
	link
	Facet string
}

func newFilterBar(text *web.Phrasebook, q index.Query) filterBar {
	bar := filterBar{Clear: searchAddress(index.Query{Text: q.Text, Sort: q.Sort, Literal: q.Literal})}
	for _, facet := range index.Facets() {
		values := q.Filters[facet]
		for i, value := range values {
			without := filtered(q, facet, slices.Concat(values[:i], values[i+1:])...)
			bar.Chosen = append(bar.Chosen, chosenFilter{
				link{Text: valueName(text, facet, value), Address: searchAddress(without)},
				text.Say("facet." + string(facet)),
			})
		}
	}
	return bar
}
