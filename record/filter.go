package record

import (
	"slices"
	"time"
)

// A Filter picks records, tombstones included. Its zero value picks them all.
type Filter struct {
	Source string
	Type   Type
	Branch Branch
	// AnyBranch picks the records that have a branch, whichever it is.
	AnyBranch bool
	Format    Format
	// From and Until bound the datestamp. Both are inclusive, and open when zero.
	From, Until time.Time
}

// Match reports whether f picks r.
func (f Filter) Match(r Record) bool {
	return (f.Source == "" || f.Source == r.Source) &&
		(f.Type == "" || f.Type == r.Type) &&
		(f.Branch == "" || slices.Contains(r.Branches, f.Branch)) &&
		(!f.AnyBranch || len(r.Branches) > 0) &&
		(f.Format == "" || f.Format == r.Format) &&
		!r.Datestamp.Before(f.From) &&
		(f.Until.IsZero() || !r.Datestamp.After(f.Until))
}
