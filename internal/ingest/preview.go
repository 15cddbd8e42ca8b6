package ingest

import (
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/record"
)

// A Preview is what a harvest would make of one record.
type Preview struct {
	Record *record.Record
	// Skipped says why the selection would leave the record out, if it would.
	Skipped Reason
	// Rejected says why the record cannot be mapped, if it cannot.
	Rejected error
	// Warnings tell of text that is missing, or damaged beyond repair.
	Warnings []string
}

// Previewer returns a function that maps, selects and classifies a record as a harvest of the
// source would. It needs no store.
func (in *Ingester) Previewer(src store.Source) (func(record.Original) Preview, error) {
	c, err := in.cataloguer(src)
	if err != nil {
		return nil, err
	}
	return func(o record.Original) Preview {
		it := c.describe([]record.Origin{{Identifier: o.Identifier, Datestamp: o.Datestamp}}, o.Data)
		return Preview{Record: it.record, Skipped: it.skipped, Rejected: it.rejected, Warnings: it.warnings}
	}, nil
}
