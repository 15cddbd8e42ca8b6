package thesaurus

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/italian"
	"github.com/dottrina/dottrina/internal/subject"
	"github.com/dottrina/dottrina/record"
)

// A Set is all the thesauri at one moment. It is safe for concurrent use.
type Set struct {
	// Revision is the store's. An edit that is prepared on the set needs it.
	Revision int64
	// Thesauri has the built-in one first, and the others in order of name.
	Thesauri []*Thesaurus

	byKey map[subject.Key][]*Concept
}

// NewSet indexes some thesauri.
func NewSet(thesauri ...*Thesaurus) *Set {
	s := &Set{Thesauri: thesauri, byKey: map[subject.Key][]*Concept{}}
	for _, t := range thesauri {
		for _, c := range t.Concepts {
			for _, key := range c.keys {
				s.byKey[key] = append(s.byKey[key], c)
			}
		}
	}
	return s
}

// Thesaurus returns the one of that name, or nil.
func (s *Set) Thesaurus(name string) *Thesaurus {
	if i := slices.IndexFunc(s.Thesauri, func(t *Thesaurus) bool { return t.Name == name }); i >= 0 {
		return s.Thesauri[i]
	}
	return nil
}

// ByURI returns the concept with a URI, in the first thesaurus that has it, or nil.
func (s *Set) ByURI(uri string) *Concept {
	for _, t := range s.Thesauri {
		if c := t.byURI[uri]; c != nil {
			return c
		}
	}
	return nil
}

// WithKey returns the concepts, in any thesaurus, to which a record with some key attaches.
func (s *Set) WithKey(key subject.Key) []*Concept { return s.byKey[key] }

// Called returns the concepts that have some words as a name, in a language.
func (s *Set) Called(name, lang string) []*Concept { return s.byKey[subject.OfLabel(name, lang)] }

// ErrNoConcept says that nothing has the name asked for.
var ErrNoConcept = errors.New("no such concept")

// Find returns the one concept that a person means by a URI, by THESAURUS/ID, or by a name or a code,
// which may also follow THESAURUS/.
func (s *Set) Find(name string) (*Concept, error) {
	among, rest := s.Thesauri, strings.TrimSpace(name)
	if first, after, _ := strings.Cut(rest, "/"); s.Thesaurus(first) != nil && after != "" {
		among, rest = []*Thesaurus{s.Thesaurus(first)}, after
	}
	var found []*Concept
	for _, t := range among {
		if c := t.Concept(rest); c != nil {
			found = append(found, c)
		}
	}
	isNamed := func(t Text) bool { return strings.EqualFold(t.Value, rest) }
	for _, fits := range []func(*Concept) bool{
		func(c *Concept) bool { return !c.Deprecated && slices.ContainsFunc(c.Preferred, isNamed) },
		func(c *Concept) bool {
			return slices.ContainsFunc(c.Notations, func(n Notation) bool { return n.Code == rest })
		},
		func(c *Concept) bool { return slices.ContainsFunc(c.Names(), isNamed) },
	} {
		for i, settled := 0, found != nil; i < len(among) && !settled; i++ {
			found = append(found, slices.DeleteFunc(slices.Clone(among[i].Concepts), func(c *Concept) bool {
				return !fits(c)
			})...)
		}
	}
	if len(found) == 0 {
		found = s.typedAs(rest, among)
	}
	switch len(found) {
	case 0:
		return nil, fmt.Errorf("%w: %s", ErrNoConcept, name)
	case 1:
		return found[0], nil
	}
	return nil, AmbiguousError(found)
}

// typedAs forgives an Italian name its accents, its spacing and the shape of its apostrophes.
func (s *Set) typedAs(name string, among []*Thesaurus) []*Concept {
	plain := func(text string) string { return italian.Fold(canonical(text)) }
	return slices.DeleteFunc(slices.Clone(s.Called(name, "it")), func(c *Concept) bool {
		return !slices.Contains(among, c.Thesaurus) ||
			!slices.ContainsFunc(c.Names(), func(t Text) bool { return plain(t.Value) == plain(name) })
	})
}

// An AmbiguousError lists the concepts that a name fits.
type AmbiguousError []*Concept

func (e AmbiguousError) Error() string {
	var names []string
	for _, c := range e[:min(len(e), 10)] {
		names = append(names, c.Name())
	}
	return fmt.Sprintf("%d concepts are called so; name one: %s", len(e), strings.Join(names, ", "))
}

// About returns the concepts that a record is about: by its editors' word, its codes or its headings.
// A class attaches it only to the narrowest concepts that have that class or one above it.
func (s *Set) About(r *record.Record) []*Concept {
	var all, byName []*Concept
	for _, key := range subject.Keys(r) {
		for _, c := range s.byKey[key] {
			if slices.Contains(r.NotAbout, c.URI) {
				continue
			}
			if !slices.Contains(all, c) {
				all = append(all, c)
			}
			if !key.IsClass() {
				byName = append(byName, c)
			}
		}
	}
	if len(all) == len(byName) {
		return all
	}
	narrowest := Reduce(all)
	return slices.DeleteFunc(all, func(c *Concept) bool {
		return !slices.Contains(byName, c) && !slices.Contains(narrowest, c)
	})
}

// Reduce returns some concepts without those that are above others of them.
func Reduce(concepts []*Concept) []*Concept {
	above := map[*Concept]bool{}
	for _, c := range concepts {
		if !above[c] { // so that one of a cycle stays
			for _, ancestor := range c.Ancestors() {
				above[ancestor] = true
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(concepts), func(c *Concept) bool { return above[c] })
}
