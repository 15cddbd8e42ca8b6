// Package contribution takes what readers offer for the catalogue from a form to a record.
//
// Contributions are a source like any other, whose own records are qualified Dublin Core. So they
// are mapped, cited, remapped and harvested with no code of their own.
package contribution

import (
	"context"
	"strconv"
	"time"

	"github.com/dottrina/dottrina/internal/dcxml"
	"github.com/dottrina/dottrina/internal/ingest"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/record"
)

// Source names the source that published contributions belong to.
const Source = "contributions"

// Publish makes or replaces the record of a request's contribution.
func Publish(ctx context.Context, in *ingest.Ingester, q store.Request) error {
	// The request learns of its record first, so that no record is ever left without a request.
	q.RecordID = store.RecordID(in.Store.Domain(), Source, identifier(q))
	if err := in.Store.AmendContribution(ctx, q); err != nil {
		return err
	}
	return in.Deposit(ctx, Source, record.Original{
		Identifier: identifier(q), Datestamp: time.Now().UTC().Format(time.RFC3339),
		Data: dcxml.AppendQualified(nil, describe(q.Contribution), ""),
	})
}

// Withdraw turns the record of a request's contribution into a tombstone.
func Withdraw(ctx context.Context, in *ingest.Ingester, q store.Request) error {
	return in.Deposit(ctx, Source, record.Original{Identifier: identifier(q), Deleted: true})
}

func identifier(q store.Request) string { return strconv.FormatInt(q.ID, 10) }

func describe(c store.Contribution) *record.Record {
	r := &record.Record{Type: c.Type, Branches: []record.Branch{c.Branch}}
	add := func(term record.Term, scheme record.Scheme, texts ...string) {
		for _, text := range texts {
			r.DC.Add(record.Value{Term: term, Scheme: scheme, Text: text})
		}
	}
	add(record.Title, "", c.Title)
	add(record.Creator, "", c.Authors...)
	add(record.Abstract, "", c.Abstract)
	add(record.Subject, "", c.Subjects...)
	add(record.Date, record.W3CDTF, c.Year)
	add(record.BibliographicCitation, "", c.Citation)
	add(record.Identifier, record.URI, c.Address)
	add(record.Language, record.RFC1766, c.Language)
	return r
}
