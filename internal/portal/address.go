package portal

import (
	"cmp"
	"maps"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/dottrina/dottrina/index"
)

const (
	recordPath = "/record/"
	pageSize   = 20
	// maxFilters bounds the work that one address can ask for, facet by facet.
	maxFilters = 20
)

// readQuery reads what the results page and the API share: q, sort, expand and the filters.
func readQuery(values url.Values) index.Query {
	q := index.Query{
		Text:    values.Get("q"),
		Sort:    index.Sort(values.Get("sort")),
		Filters: map[index.Facet][]string{},
		Literal: values.Get("expand") == "no",
	}
	for _, facet := range index.Facets() {
		for _, value := range values[string(facet)] {
			if chosen := q.Filters[facet]; value != "" && len(chosen) < maxFilters &&
				!slices.Contains(chosen, value) {
				q.Filters[facet] = append(chosen, value)
			}
		}
	}
	return q
}

// searchAddress is the address of the first page of a query's results.
func searchAddress(q index.Query) string { return pageAddress(q, 1) }

func pageAddress(q index.Query, page int) string {
	values := queryValues(q)
	if page > 1 {
		values.Set("page", strconv.Itoa(page))
	}
	return "/search?" + values.Encode()
}

// queryValues is the inverse of [readQuery].
func queryValues(q index.Query) url.Values {
	values := url.Values{"q": {q.Text}}
	for facet, chosen := range q.Filters {
		values[string(facet)] = chosen
	}
	if q.Literal {
		values.Set("expand", "no")
	}
	if q.Sort != "" {
		values.Set("sort", string(q.Sort))
	}
	return values
}

// filtered returns q with these values of a facet, in place of those that it had.
func filtered(q index.Query, facet index.Facet, values ...string) index.Query {
	filters := map[index.Facet][]string{}
	maps.Copy(filters, q.Filters)
	filters[facet] = values
	q.Filters = filters
	return q
}

// syntax replaces what has a meaning inside a quoted phrase.
var syntax = strings.NewReplacer(`"`, " ", "“", " ", "”", " ", "„", " ", "«", " ", "»", " ", "*", " ")

// fieldAddress is the address of a search for a record's own text, as a phrase in one field.
func fieldAddress(field, text string) string {
	return searchAddress(index.Query{Text: field + ":" + quoted(text)})
}

func quoted(text string) string {
	return `"` + strings.Join(strings.Fields(syntax.Replace(text)), " ") + `"`
}

// RecordAddress is that of a record's page.
func RecordAddress(id string) string { return recordPath + url.PathEscape(id) }

// recordIDs lists what the address of a record page may mean: first an escaped identifier, as in
// our links, then one pasted as it is, with its own percent signs and perhaps a question mark.
func recordIDs(u *url.URL) []string {
	// RawPath is empty when the path was written the way that EscapedPath would write it.
	paths := []string{u.Path, cmp.Or(u.RawPath, u.EscapedPath())}
	var ids []string
	for _, path := range slices.Compact(paths) {
		ids = append(ids, strings.TrimPrefix(path, recordPath))
	}
	if u.RawQuery == "" {
		return ids
	}
	var whole []string
	for _, id := range ids {
		whole = append(whole, id+"?"+u.RawQuery)
	}
	return append(whole, ids...)
}
