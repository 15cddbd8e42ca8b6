package store

import (
	"github.com/cespare/xxhash/v2"

	"github.com/dottrina/dottrina/record"
)

// An Outcome is what a change did to the store.
type Outcome uint8

// The outcomes.
const (
	Ignored Outcome = iota // the deletion of a record that was never here
	Added
	Updated
	Unchanged
	Deleted
	Skipped
	Rejected
)

type action uint8

const (
	publish action = iota
	remove
	skip
	reject
)

// A Change is what a source says of one record, ready to be written. The constructors do the
// encoding, so that it can run on every core and outside the write lock.
type Change struct {
	action action
	name   string

	format, kind, branches  string
	digest                  int64
	provenance, description []byte
	text, original          []byte // compressed

	reason string
	chain  []record.Origin // of a record that may be set aside
	data   []byte

	proposal *proposal // of a crawled page
	movedTo  string
}

// Publish adds or updates a record. The first step of its provenance identifies it.
func (src Source) Publish(r *record.Record) *Change {
	c := &Change{
		action: publish, name: recordName(src.Name, r.Provenance[0].Identifier),
		format: string(r.Format), kind: string(r.Type),
		provenance: encodeProvenance(r.Provenance), description: encodeDescription(r),
		text: compress([]byte(r.Text)), original: compress(r.Data),
	}
	for i, b := range r.Branches {
		if i > 0 {
			c.branches += " "
		}
		c.branches += string(b)
	}
	// The digest leaves out the provenance, so a source that merely restamps a record changes
	// nothing, and a page's mark-up, which differs at every visit and is never passed on.
	data := r.Data
	if r.Format == record.FormatWeb {
		data = nil
	}
	c.digest = digest(appendStrings(nil, c.format, c.kind, c.branches, r.Text), c.description, data)
	return c
}

func digest(parts ...[]byte) int64 {
	h := xxhash.New()
	for _, part := range parts {
		_, _ = h.Write(part) // a hash never fails
	}
	return int64(h.Sum64())
}

// Delete turns a record into a tombstone.
func (src Source) Delete(identifier string) *Change {
	return &Change{action: remove, name: recordName(src.Name, identifier)}
}

// Skip leaves out a record that is not selected. If it was published, it becomes a tombstone, and
// its bytes are set aside so that a wider selection can bring it back.
func (src Source) Skip(provenance []record.Origin, data []byte, reason string) *Change {
	return &Change{
		action: skip, name: recordName(src.Name, provenance[0].Identifier),
		chain: provenance, data: data, reason: reason,
	}
}

// Reject sets aside a record that cannot be mapped. An earlier, sound version stays published.
func (src Source) Reject(provenance []record.Origin, data []byte, reason string) *Change {
	c := src.Skip(provenance, data, reason)
	c.action = reject
	return c
}
