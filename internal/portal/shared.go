package portal

import (
	"net/url"
	"slices"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/export"
	"github.com/dottrina/dottrina/internal/web"
	"github.com/dottrina/dottrina/record"
)

// This file has what other sections need to show records and searches as the portal does.

// A Summary is what the templates "summary" and "summary-text" show of a record.
type Summary = summary

// Summarise describes a record, and marks in it what a query looks for.
func Summarise(text *web.Phrasebook, q index.Query, r record.Record) Summary {
	s := summaryOf(text, q, r)
	s.COinS = export.COinS(r)
	return s
}

// RecordTitle is a record's title, at the length that lists give it.
func RecordTitle(text *web.Phrasebook, r record.Record) string {
	return shorten(titleOf(text, r), maxTitleLength)
}

// SearchAddress is the address of a query's results.
func SearchAddress(q index.Query) string { return searchAddress(q) }

// QueryTitle is the heading of a query's results.
func QueryTitle(text *web.Phrasebook, q index.Query) string {
	return resultsTitle(text, q, newFilterBar(text, q))
}

// FilterNames spells out a query's filters.
func FilterNames(text *web.Phrasebook, q index.Query) (names []string) {
	for _, filter := range newFilterBar(text, q).Chosen {
		names = append(names, filter.Facet+": "+filter.Text)
	}
	return names
}

// EncodeQuery writes what a query finds, its text and filters, in one way whatever their order.
func EncodeQuery(q index.Query) string {
	values := queryValues(index.Query{Text: q.Text, Filters: q.Filters, Literal: q.Literal})
	for name, list := range values {
		values[name] = slices.Sorted(slices.Values(list))
	}
	return values.Encode()
}

// DecodeQuery reads what [EncodeQuery] writes, and passes over anything else.
func DecodeQuery(encoded string) index.Query {
	values, _ := url.ParseQuery(encoded) // it keeps what it could read
	values.Del("sort")
	return readQuery(values)
}
