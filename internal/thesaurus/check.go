package thesaurus

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/rdf"
)

// A ProblemKind is a way in which a thesaurus may be faulty.
type ProblemKind string

// The kinds, the gravest first.
const (
	// Cycle is of concepts that are each above the other.
	Cycle ProblemKind = "cycle"
	// Dangling is a link to a concept that is not there.
	Dangling ProblemKind = "dangling"
	// Clash is a name that is preferred for one concept, and names another too.
	Clash ProblemKind = "clash"
	// SeveralPreferred is a concept with two preferred names in one language.
	SeveralPreferred ProblemKind = "several-preferred"
	// PreferredAndAlternative is a name that is both for one concept.
	PreferredAndAlternative ProblemKind = "preferred-and-alternative"
	// Unnamed is a concept with no preferred name.
	Unnamed ProblemKind = "unnamed"
	// Orphan is a concept with no broader, narrower or related one, which no scheme has at its top.
	Orphan ProblemKind = "orphan"
)

// A Problem is one fault.
type Problem struct {
	Kind     ProblemKind
	Concepts []*Concept
	// Label is the name at fault, and Target the URI that a dangling link leads to.
	Label  Text
	Target string
}

func (p Problem) String() string {
	const most = 10
	var names []string
	for _, c := range p.Concepts[:min(len(p.Concepts), most)] {
		names = append(names, fmt.Sprintf("%s (%s)", c.Name(), c.Label("it")))
	}
	if len(p.Concepts) > most {
		names = append(names, fmt.Sprintf("and %d more", len(p.Concepts)-most))
	}
	concepts, label := strings.Join(names, ", "), rdf.Text(p.Label.Value, p.Label.Lang).String()
	return map[ProblemKind]string{
		Cycle:                   "broader terms lead round in a circle through " + concepts,
		Dangling:                concepts + " is linked to " + p.Target + ", which is not a concept",
		Clash:                   label + " names " + concepts,
		SeveralPreferred:        concepts + " has " + label + " as a second preferred name",
		PreferredAndAlternative: concepts + " has " + label + " as both its preferred name and another",
		Unnamed:                 concepts + " has no preferred name",
		Orphan:                  concepts + " has no broader, narrower or related term",
	}[p.Kind]
}

// Check returns the problems of one of the set's thesauri, the gravest first. Deprecated concepts keep
// their names for old links' sake, so only their links are checked.
func (s *Set) Check(t *Thesaurus) []Problem {
	inUse := slices.DeleteFunc(slices.Clone(t.Concepts), func(c *Concept) bool { return c.Deprecated })
	return slices.Concat(cycles(t.Concepts), s.dangling(t), clashes(inUse), misnamed(inUse), orphans(t, inUse))
}

// cycles finds the strongly connected components of the hierarchy, by Tarjan's algorithm.
func cycles(concepts []*Concept) (problems []Problem) {
	var stack []*Concept
	place, done := map[*Concept]int{}, len(concepts)
	var visit func(c *Concept) (lowest int)
	visit = func(c *Concept) int {
		if at, seen := place[c]; seen {
			return at
		}
		at := len(stack)
		place[c], stack = at, append(stack, c)
		lowest := at
		for _, above := range c.Broader {
			lowest = min(lowest, visit(above))
		}
		if lowest < at {
			return lowest
		}
		if len(stack) > at+1 || slices.Contains(c.Broader, c) {
			problems = append(problems, Problem{Kind: Cycle, Concepts: slices.Clone(stack[at:])})
		}
		for _, member := range stack[at:] {
			place[member] = done
		}
		stack = stack[:at]
		return done
	}
	for _, c := range concepts {
		visit(c)
	}
	return problems
}

// dangling allows a link into another thesaurus of the set. Matches may lead anywhere.
func (s *Set) dangling(t *Thesaurus) (problems []Problem) {
	seen := map[[2]string]bool{}
	for _, triple := range t.Triples {
		switch triple.Predicate.Value {
		case rdf.SKOS + "broader", rdf.SKOS + "narrower", rdf.SKOS + "related", ReplacedBy:
			from, to := triple.Subject.Value, triple.Object.Value
			if t.byURI[from] == nil {
				from, to = to, from
			}
			if c := t.byURI[from]; c != nil && !seen[[2]string{from, to}] && s.ByURI(to) == nil {
				seen[[2]string{from, to}] = true
				problems = append(problems, Problem{Kind: Dangling, Concepts: []*Concept{c}, Target: to})
			}
		}
	}
	return problems
}

func (t Text) canonical() Text { return Text{canonical(t.Value), strings.ToLower(t.Lang)} }

// clashes lets concepts share a synonym or an abbreviation, as SKOS and real usage do.
func clashes(concepts []*Concept) (problems []Problem) {
	named := map[Text][]*Concept{}
	for _, c := range concepts {
		for _, name := range slices.Concat(c.Preferred, c.Synonyms) {
			if key := name.canonical(); len(named[key]) == 0 || named[key][len(named[key])-1] != c {
				named[key] = append(named[key], c)
			}
		}
	}
	for _, c := range concepts {
		for _, name := range c.Preferred {
			if key := name.canonical(); len(named[key]) > 1 {
				problems = append(problems, Problem{Kind: Clash, Concepts: named[key], Label: name})
				delete(named, key)
			}
		}
	}
	return problems
}

func misnamed(concepts []*Concept) (problems []Problem) {
	for _, c := range concepts {
		report := func(kind ProblemKind, label Text) {
			problems = append(problems, Problem{Kind: kind, Concepts: []*Concept{c}, Label: label})
		}
		if c.Preferred == nil {
			report(Unnamed, Text{})
		}
		for i, name := range c.Preferred {
			sameLanguage := func(t Text) bool { return strings.EqualFold(t.Lang, name.Lang) }
			if slices.ContainsFunc(c.Preferred[:i], sameLanguage) {
				report(SeveralPreferred, name)
			}
			if slices.Contains(c.Synonyms, name) || slices.Contains(c.Hidden, name) {
				report(PreferredAndAlternative, name)
			}
		}
	}
	slices.SortStableFunc(problems, func(a, b Problem) int { return cmp.Compare(a.Kind, b.Kind) })
	return problems
}

func orphans(t *Thesaurus, concepts []*Concept) (problems []Problem) {
	atTop := map[string]bool{}
	for _, triple := range t.Triples {
		switch triple.Predicate.Value {
		case rdf.SKOS + "topConceptOf":
			atTop[triple.Subject.Value] = true
		case rdf.SKOS + "hasTopConcept":
			atTop[triple.Object.Value] = true
		}
	}
	for _, c := range concepts {
		if len(c.Broader)+len(c.Narrower)+len(c.Related) == 0 && !atTop[c.URI] {
			problems = append(problems, Problem{Kind: Orphan, Concepts: []*Concept{c}})
		}
	}
	return problems
}
