package ingest

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"strings"

	"github.com/dottrina/dottrina/internal/oaipmh"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/mappings"
	"github.com/dottrina/dottrina/record"
)

// A cataloguer turns the records of one source into changes. It is safe for concurrent use.
type cataloguer struct {
	*Ingester
	source  store.Source
	mapper  *mappings.Mapper
	classes mappings.Selection
	policy  policy
}

// batch prepares records that have just arrived, by the step that from describes.
func (c *cataloguer) batch(ctx context.Context, originals []record.Original, from record.Origin) *batch {
	from.Harvested, from.Altered = now(), true
	ctx = context.WithoutCancel(ctx)
	size := func(o record.Original) int { return len(o.Data) }
	return newBatch(originals, size, func(o record.Original) (item, error) {
		if o.Deleted {
			return item{identifier: o.Identifier, change: c.source.Delete(o.Identifier)}, nil
		}
		step := from
		step.Identifier, step.Datestamp = o.Identifier, o.Datestamp
		provenance := append([]record.Origin{step}, o.Provenance...)
		if echo, err := c.isEcho(ctx, provenance); echo || err != nil {
			return item{identifier: o.Identifier, skipped: echoed}, err
		}
		return c.item(provenance, o.Data), nil
	})
}

// item makes one record ready for the store.
func (c *cataloguer) item(provenance []record.Origin, data []byte) item {
	it := c.describe(provenance, data)
	it.seal(c.source)
	return it
}

// describe maps, selects and classifies one record. It completes the first step of the provenance.
func (c *cataloguer) describe(provenance []record.Origin, data []byte) item {
	result, err := c.mapped(data)
	step := &provenance[0]
	step.Namespace = cmp.Or(result.Namespace, step.Namespace)
	if step.Identifier = cmp.Or(step.Identifier, result.Identifier); step.Identifier == "" {
		step.Identifier = fmt.Sprintf("unidentified-%.8x", sha256.Sum256(data))
	}
	it := item{identifier: step.Identifier, repaired: result.Repaired, warnings: result.Warnings, rejected: err}
	if result.Identifier != "" && strings.HasPrefix(it.identifier, result.Identifier+"~") {
		it.warnings = append(it.warnings,
			"an earlier record of the file is "+result.Identifier+" too; both are kept")
	}
	it.record = &result.Record
	it.record.Provenance, it.record.Data = provenance, data
	if err == nil {
		if it.skipped = c.judge(it.record); it.skipped == "" {
			addCitations(it.record)
		}
	}
	return it
}

func (c *cataloguer) mapped(data []byte) (mappings.Result, error) {
	if len(data) == 0 {
		return mappings.Result{}, errors.New("it has no metadata, and is not marked as deleted")
	}
	return c.mapper.Map(data)
}

// seal replaces the item's record with the change that it calls for.
func (it *item) seal(src store.Source) {
	switch r := it.record; {
	case it.rejected != nil:
		it.change = src.Reject(r.Provenance, r.Data, it.rejected.Error())
	case it.skipped != "":
		it.change = src.Skip(r.Provenance, r.Data, string(it.skipped))
	default:
		it.change = src.Publish(r)
	}
	it.record = nil
}

// isEcho reports whether a record is one of ours, coming back from a partner who harvests us.
//
// An identifier alone does not tell, because two installations may share a domain and a source
// name. The step before it must also be the one by which our record arrived.
func (c *cataloguer) isEcho(ctx context.Context, history []record.Origin) (bool, error) {
	for i, step := range history {
		ours, err := c.Store.Record(ctx, step.Identifier)
		if errors.Is(err, record.ErrNotFound) {
			continue
		}
		if err != nil {
			return false, err
		}
		if last := i+1 == len(history); last && i > 0 || !last && sameOrigin(history[i+1], ours.Provenance[0]) {
			return true, nil
		}
	}
	return false, nil
}

// sameOrigin compares a step that has been through a provider with one that has not.
func sameOrigin(published, stored record.Origin) bool {
	return published.BaseURL == oaipmh.AsURI(stored.BaseURL) &&
		published.Identifier == oaipmh.AsURI(stored.Identifier)
}
