// Package record is the model that every part of Dottrina shares: a Dublin Core description,
// the branches of law it belongs to, and where it came from.
package record

import (
	"errors"
	"time"
)

// ErrNotFound is what a collection of records answers for an identifier it has never held.
var ErrNotFound = errors.New("no such record")

// A Record describes one book, article, journal or web document.
//
// A mapping or the crawler fills in the description. The identifier, source, datestamp,
// sequence number, arrival and provenance belong to whoever stores the record.
type Record struct {
	// ID is the record's OAI identifier in this repository.
	ID string `json:"id"`
	// Source names the repository, file or crawl that supplied the record.
	Source string `json:"source"`
	Type   Type   `json:"type"`
	// Branches is empty for a record that is not about law.
	Branches []Branch `json:"branch"`
	// BranchAutomatic says that a classifier chose Branches, not a cataloguer.
	BranchAutomatic bool `json:"branchAutomatic,omitempty"`
	// DC is the description proper.
	DC Description `json:"dc"`
	// SortTitle is the title without its leading article, when the source marks one.
	SortTitle string `json:"sortTitle,omitempty"`
	// Links holds the identifiers by which the source relates its records, where DC has only
	// titles. The term is a type of relation, or Identifier for the record's own. A value with no
	// scheme means something only within the source.
	Links []Value `json:"-"`
	// NotAbout holds the URIs of concepts that the subjects suggest, but that an editor has ruled out.
	NotAbout []string `json:"-"`
	// Text is the main text of a web document. It is searched but never republished.
	Text string `json:"-"`

	// Datestamp is when the record last changed here, to the second.
	Datestamp time.Time `json:"datestamp,omitzero"`
	// Deleted marks a tombstone. It keeps its type and branches, and so its OAI-PMH sets.
	Deleted bool `json:"deleted,omitempty"`
	// Sequence is the place of the record's latest change among all changes, from 1.
	Sequence int64 `json:"-"`
	// Arrival is the record's place among first arrivals, from 1. No later change moves it.
	Arrival int64 `json:"-"`
	// Provenance traces the record back to its first publisher, nearest step first.
	Provenance []Origin `json:"provenance,omitempty"`

	// Format is the format that DC was mapped from.
	Format Format `json:"format,omitempty"`
	// Data is the source's own record in that format. It is loaded only on request.
	Data []byte `json:"-"`
}

// A Format is a family of source records with one mapping to Dublin Core.
type Format string

// The formats that records are mapped from.
const (
	FormatUNIMARC Format = "unimarc"
	FormatMARC21  Format = "marc21"
	FormatDoGi    Format = "dogi"
	FormatDC      Format = "dc"     // simple or qualified Dublin Core
	FormatCustom  Format = "custom" // whatever a mapping file describes
	FormatWeb     Format = "web"
)

// A Type is the kind of document, in the few words that a reader filters by.
// The source's finer term stays in the description.
type Type string

// The types of document.
const (
	TypeBook    Type = "book"
	TypeArticle Type = "article" // in a journal, or a chapter of a book
	TypeJournal Type = "journal" // any serial or series
	TypeThesis  Type = "thesis"
	TypeWeb     Type = "web"
	TypeOther   Type = "other"
	// TypeLegislation is the text of a law or a judgment itself.
	TypeLegislation Type = "legislation"
)

// Types lists every type of document.
func Types() []Type {
	return []Type{TypeBook, TypeArticle, TypeJournal, TypeThesis, TypeWeb, TypeLegislation, TypeOther}
}
