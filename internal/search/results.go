package search

import (
	"bytes"
	"encoding/json"
	"fmt"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/dictionary"
	"github.com/dottrina/dottrina/record"
)

// Results is one page of the answer to a query.
type Results struct {
	Total  int                           `json:"total"`
	Hits   []Hit                         `json:"hits"`
	Facets map[index.Facet][]index.Count `json:"facets"`
	// Latest and Correction are as in [index.Result].
	Latest     int64  `json:"latest,omitempty"`
	Correction string `json:"correction,omitempty"`
	// Expansions are the concepts that words of the query were taken for. Added counts the results that
	// only they have brought.
	Expansions []dictionary.Expansion `json:"expansions,omitempty"`
	Added      int                    `json:"added,omitempty"`
}

// MarshalJSON gives each cited law the label that a reader knows it by.
func (r Results) MarshalJSON() ([]byte, error) {
	type labelled struct {
		index.Count
		Label string `json:"label,omitempty"`
	}
	facets := map[index.Facet][]labelled{}
	for facet, counts := range r.Facets {
		facets[facet] = make([]labelled, len(counts))
		for i, c := range counts {
			if facets[facet][i].Count = c; facet == index.FacetCites {
				facets[facet][i].Label = cite.ID(c.Value).Label()
			}
		}
	}
	var buffer bytes.Buffer
	encoder := json.NewEncoder(&buffer)
	encoder.SetEscapeHTML(false) // that is for the caller's encoder to choose
	err := encoder.Encode(struct {
		Total      int                        `json:"total"`
		Hits       []Hit                      `json:"hits"`
		Facets     map[index.Facet][]labelled `json:"facets"`
		Latest     int64                      `json:"latest,omitempty"`
		Correction string                     `json:"correction,omitempty"`
		Expansions []dictionary.Expansion     `json:"expansions,omitempty"`
		Added      int                        `json:"added,omitempty"`
	}{r.Total, r.Hits, facets, r.Latest, r.Correction, r.Expansions, r.Added})
	return buffer.Bytes(), err
}

// A Hit is a record, with the other sources' records of the same work.
type Hit struct {
	record.Record
	Copies []index.Copy `json:"copies,omitempty"`
}

// MarshalJSON adds "copies" to the record's own object.
func (h Hit) MarshalJSON() ([]byte, error) {
	object, err := h.Record.MarshalJSON()
	if err != nil || len(h.Copies) == 0 {
		return object, err
	}
	copies, err := json.Marshal(h.Copies)
	object = bytes.TrimSuffix(bytes.TrimSpace(object), []byte("}"))
	return fmt.Appendf(object, `,"copies":%s}`, copies), err
}
