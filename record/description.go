package record

import (
	"encoding/json"
	"fmt"
	"iter"
	"maps"
	"slices"
	"strconv"
)

// A Value is one Dublin Core statement about a document.
type Value struct {
	Term   Term   `json:"-"`
	Text   string `json:"value"`
	Scheme Scheme `json:"scheme,omitempty"`
	Lang   string `json:"lang,omitempty"`
	// Automatic says that a program inferred the value; nobody declared it.
	Automatic bool `json:"automatic,omitempty"`
}

// A Description is a list of statements. Values of one term keep the source's order, so the
// first title is the main one. In JSON it is an object with a list of values for each term.
type Description []Value

// Add appends v, unless it is empty or d already says the same.
func (d *Description) Add(v Value) {
	if v.Text != "" && !slices.Contains(*d, v) {
		*d = append(*d, v)
	}
}

// Values yields the values of the given terms, term by term.
func (d Description) Values(terms ...Term) iter.Seq[Value] {
	return func(yield func(Value) bool) {
		for _, t := range terms {
			for _, v := range d {
				if v.Term == t && !yield(v) {
					return
				}
			}
		}
	}
}

// Texts returns the text of each value of the given terms.
func (d Description) Texts(terms ...Term) []string {
	var texts []string
	for v := range d.Values(terms...) {
		texts = append(texts, v.Text)
	}
	return texts
}

// First returns the text of the first value of the given terms, or "".
func (d Description) First(terms ...Term) string {
	for v := range d.Values(terms...) {
		return v.Text
	}
	return ""
}

// Year returns the year of publication, or 0 if no date starts with one.
func (d Description) Year() int {
	for v := range d.Values(Issued, Date, "created") {
		year, err := strconv.ParseUint(v.Text[:min(4, len(v.Text))], 10, 16)
		if err == nil && year >= 1000 {
			return int(year)
		}
	}
	return 0
}

// MarshalJSON groups the values by term.
func (d Description) MarshalJSON() ([]byte, error) {
	byTerm := map[Term][]Value{}
	for _, v := range d {
		byTerm[v.Term] = append(byTerm[v.Term], v)
	}
	return marshal(byTerm)
}

// UnmarshalJSON reads what MarshalJSON writes. Terms come back in alphabetical order.
func (d *Description) UnmarshalJSON(data []byte) error {
	var byTerm map[Term][]Value
	if err := json.Unmarshal(data, &byTerm); err != nil {
		return fmt.Errorf("reading a Dublin Core description: %w", err)
	}
	*d = nil
	for _, t := range slices.Sorted(maps.Keys(byTerm)) {
		for _, v := range byTerm[t] {
			v.Term = t
			*d = append(*d, v)
		}
	}
	return nil
}
