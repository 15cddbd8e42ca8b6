package record

import "time"

// An Original is a record as its source gave it, before any mapping.
type Original struct {
	// Identifier is the source's name for the record: the identifier in its OAI-PMH header, or
	// the address of a page. It is empty when only Data can tell, as in a MARC export.
	Identifier string
	// Datestamp is when the source last changed the record, as the source wrote it.
	Datestamp string
	// Deleted says that the source has withdrawn the record. There is no Data then.
	Deleted bool
	// Data is one ISO 2709 record, one self-contained XML element, or the body of a page.
	Data []byte
	// Provenance is the earlier history that the source declares, nearest step first.
	Provenance []Origin
}

// An Origin is one step in a record's history: an originDescription of OAI-PMH provenance.
type Origin struct {
	BaseURL    string    `json:"baseURL"`
	Identifier string    `json:"identifier"`
	Datestamp  string    `json:"datestamp,omitempty"`
	Namespace  string    `json:"namespace,omitempty"`
	Harvested  time.Time `json:"harvested,omitzero"`
	// Altered says that the metadata was changed after this harvest, as any mapping does.
	Altered bool `json:"altered,omitempty"`
}
