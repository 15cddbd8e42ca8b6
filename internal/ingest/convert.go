package ingest

import (
	"fmt"

	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/record"
)

// Convert describes the records of a file as an import that selects them all would, under the
// given domain, and hands each to emit. It needs no store. Deletions are passed over.
func (in *Ingester) Convert(
	src store.Source, domain string, f File, emit func(*record.Record) error,
) (Summary, error) {
	src.Options.Select = string(selectAll)
	r := in.newRun(src)
	c, err := in.cataloguer(src)
	if err != nil {
		return r.summary, err
	}
	file, err := f.Open()
	if err != nil {
		return r.summary, err
	}
	defer func() { _ = file.Close() }()
	r.file = f.Name
	for o, err := range c.mapper.Read(file) {
		if err != nil {
			return r.summary, r.inFile(err)
		}
		if o.Deleted {
			r.done++
			continue
		}
		it := c.describe([]record.Origin{{Identifier: o.Identifier, Datestamp: o.Datestamp}}, o.Data)
		if it.outcome = store.Rejected; it.rejected == nil {
			it.outcome = store.Added
			rec := it.record
			rec.ID, rec.Source = store.RecordID(domain, src.Name, rec.Provenance[0].Identifier), src.Name
			rec.Provenance = nil
			if err := emit(rec); err != nil {
				return r.summary, fmt.Errorf("writing the result: %w", err)
			}
		}
		r.tally(&it)
	}
	return r.summary, nil
}
