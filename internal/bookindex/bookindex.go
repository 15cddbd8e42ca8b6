// Package bookindex makes the indexes at the back of a book: of subjects, of authors and of cited law.
//
// [Build] is a pure function of some units of content and a profile. The result is data, which [Write]
// and [Fragment] print.
package bookindex

import (
	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/thesaurus"
)

// A Unit is what an index leads to: a record, an article of an act, a node of a dossier.
type Unit struct {
	// Locator stands for the unit in the entries: "12", "3-bis", "1.2". No other unit may have it.
	Locator string `json:"locator"`
	Title   string `json:"title"`
	// Detail follows the title in the list of units.
	Detail string `json:"detail,omitempty"`
	// ID is the caller's own name for the unit.
	ID      string `json:"id,omitempty"`
	Address string `json:"address,omitempty"`

	Concepts []*thesaurus.Concept `json:"-"`
	// Authors are headings, in any spelling.
	Authors []string  `json:"-"`
	Cites   []cite.ID `json:"-"`
}

// An Index is all that is printed.
type Index struct {
	Title    string `json:"title"`
	Language string `json:"language"`
	// Runs has the writers shorten three or more units in a row to "4–9".
	Runs bool `json:"runs,omitempty"`

	Subjects []Entry `json:"subjects"`
	Authors  []Entry `json:"authors"`
	// Law is by kind of source, act and article.
	Law []Entry `json:"law"`
	// Units may be put in another order before they are written. The entries keep theirs.
	Units []Unit `json:"units"`

	// Unindexed has the locators of the units to which no subject leads.
	Unindexed []string `json:"unindexed,omitempty"`
	// Lapsed are the rules of the profile that could not be applied.
	Lapsed []Lapse `json:"lapsed,omitempty"`
}

// An Entry is a term with what it leads to.
type Entry struct {
	Term string `json:"term"`
	// IDs are the URIs of the concepts that share the entry, or the identifier of a law.
	IDs      []string `json:"ids,omitempty"`
	Locators []string `json:"locators,omitempty"`
	// An entry that has See has nothing else.
	See     []Reference `json:"see,omitempty"`
	SeeAlso []Reference `json:"seeAlso,omitempty"`
	Entries []Entry     `json:"entries,omitempty"`
}

// A Reference leads to an entry of the subjects, by the terms from the top down to it.
type Reference []string

// Build makes the index of some units. Every entry lists its locators in the order of the units.
// The profile's rules name concepts of set, which may be nil if there are none.
func Build(title string, units []Unit, set *thesaurus.Set, p Profile) *Index {
	ix := &Index{Title: title, Language: p.language(), Units: units, Authors: []Entry{}, Law: []Entry{}}
	o := newOutline(set, p)
	ix.Subjects, ix.Unindexed = subjects(units, o)
	if ix.Lapsed = o.lapsed; p.Authors {
		ix.Authors = authors(units)
	}
	if p.Law {
		ix.Law = citedLaw(units, wordsIn(ix.Language))
	}
	return ix
}
