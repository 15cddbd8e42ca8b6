// Package thesaurus holds SKOS thesauri, and finds the concepts that a record is about.
//
// A thesaurus is kept as its triples, so that nothing of an import is lost. A [Set] is a reading of them
// all, which is never changed: an edit makes a new one.
package thesaurus

import (
	"cmp"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/subject"
	"github.com/dottrina/dottrina/record"
)

// A Concept is one meaning, with its names.
type Concept struct {
	URI string
	// ID is short, and unique in the thesaurus. It follows from the URI.
	ID        string
	Thesaurus *Thesaurus

	Preferred, Synonyms, Abbreviations, Hidden Texts
	Definitions, ScopeNotes                    Texts
	Notations                                  []Notation

	// Broader, Narrower and Related hold in both directions, whichever was asserted.
	Broader, Narrower, Related []*Concept
	// Matches are the URIs of like concepts elsewhere, by their SKOS property, such as "exactMatch".
	Matches map[string][]string

	// Classifies is false of a concept that only groups others, or is deprecated.
	Classifies bool
	Deprecated bool
	// ReplacedBy is the concept that a deprecated one was merged into, if any.
	ReplacedBy *Concept

	covered []Notation
	area    string
	keys    []subject.Key
}

// A Text is in a language, or in none.
type Text struct{ Value, Lang string }

// Texts are in several languages.
type Texts []Text

// In returns the texts in a language, with its regional forms, and those in none.
func (ts Texts) In(lang string) (values []string) {
	for _, t := range ts {
		if base, _, _ := strings.Cut(t.Lang, "-"); base == "" || strings.EqualFold(base, lang) {
			values = append(values, t.Value)
		}
	}
	return values
}

// Best returns a text in a language, or else in Italian, in English, or in any.
func (ts Texts) Best(lang string) Text {
	for _, wanted := range []string{lang, "it", "", "en"} {
		for _, t := range ts {
			if base, _, _ := strings.Cut(t.Lang, "-"); strings.EqualFold(base, wanted) {
				return t
			}
		}
	}
	return append(slices.Clip(ts), Text{})[0]
}

// A Notation is a code. Scheme is set if records may have it too.
type Notation struct {
	Code   string
	Scheme record.Scheme
}

// Label is the best name for a reader of a language.
func (c *Concept) Label(lang string) string {
	return cmp.Or(c.Preferred.Best(lang).Value, c.Synonyms.Best(lang).Value, c.ID)
}

// Names returns every name of the concept, in every language.
func (c *Concept) Names() Texts {
	return slices.Concat(c.Preferred, c.Synonyms, c.Abbreviations, c.Hidden)
}

// Name is how a command or an address names the concept: "eurovoc/523".
func (c *Concept) Name() string { return c.Thesaurus.Name + "/" + c.ID }

// Keys returns those by which records attach to the concept itself: its URI, codes and names, and those
// of the concepts whose classifications it has taken over.
func (c *Concept) Keys() []subject.Key { return c.keys }

// Current follows merges to the concept that stands for c today.
func (c *Concept) Current() *Concept {
	for seen := map[*Concept]bool{}; c.ReplacedBy != nil && !seen[c]; c = c.ReplacedBy {
		seen[c] = true
	}
	return c
}

// Ancestors returns all that is above c, nearest first. Even in a cycle, c is not among them.
func (c *Concept) Ancestors() []*Concept {
	return c.reach(func(c *Concept) []*Concept { return c.Broader })
}

// Descendants returns all that is below c, likewise.
func (c *Concept) Descendants() []*Concept {
	return c.reach(func(c *Concept) []*Concept { return c.Narrower })
}

func (c *Concept) reach(next func(*Concept) []*Concept) []*Concept {
	all, seen := []*Concept{c}, map[*Concept]bool{c: true}
	for i := 0; i < len(all); i++ {
		for _, other := range next(all[i]) {
			if !seen[other] {
				all, seen[other] = append(all, other), true
			}
		}
	}
	return all[1:]
}
