package thesaurus

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/rdf"
	"github.com/dottrina/dottrina/internal/subject"
	"github.com/dottrina/dottrina/record"
)

const skosXL = "http://www.w3.org/2008/05/skos-xl#"

// A reading turns the triples of a thesaurus into its concepts.
type reading struct {
	*Thesaurus
	// forms holds the texts of labels and notes that are resources of their own.
	forms     map[rdf.Term]Texts
	schemes   map[rdf.Term]bool
	handsOver map[*Concept]bool
}

// findConcepts takes what is typed as a concept, and what has a name and a place in the hierarchy.
func (r reading) findConcepts() {
	typed, named, placed := map[rdf.Term]bool{}, map[rdf.Term]bool{}, map[rdf.Term]bool{}
	for _, t := range r.Triples {
		switch t.Predicate.Value {
		case rdf.RDF + "type":
			typed[t.Subject] = typed[t.Subject] || t.Object.Value == rdf.SKOS+"Concept"
			r.schemes[t.Subject] = r.schemes[t.Subject] || t.Object.Value == rdf.SKOS+"ConceptScheme"
		case rdf.SKOS + "prefLabel", skosXL + "prefLabel":
			named[t.Subject] = true
		case rdf.SKOS + "broader", rdf.SKOS + "narrower":
			placed[t.Subject], placed[t.Object] = true, true
		case skosXL + "literalForm", rdf.RDF + "value":
			r.forms[t.Subject] = append(r.forms[t.Subject], Text{t.Object.Value, t.Object.Lang})
		}
	}
	for i := range r.Triples {
		s := r.Triples[i].Subject
		if i > 0 && s == r.Triples[i-1].Subject {
			continue
		}
		isConcept := typed[s] || named[s] && placed[s] && !r.schemes[s]
		if isConcept && s.Kind == rdf.IRIKind && r.byURI[s.Value] == nil {
			c := &Concept{URI: s.Value, Thesaurus: r.Thesaurus, Classifies: true}
			r.byURI[c.URI], r.Concepts = c, append(r.Concepts, c)
		}
	}
	r.giveIDs()
	r.dropMinorSchemes()
}

// dropMinorSchemes leaves, of several schemes, only one that holds most of the concepts. Any other is a
// microthesaurus, whose title is not that of the whole.
func (r reading) dropMinorSchemes() {
	maps.DeleteFunc(r.schemes, func(_ rdf.Term, isScheme bool) bool { return !isScheme })
	if len(r.schemes) < 2 {
		return
	}
	members := map[rdf.Term]int{}
	for _, t := range r.Triples {
		if t.Predicate.Value == rdf.SKOS+"inScheme" {
			members[t.Object]++
		}
	}
	maps.DeleteFunc(r.schemes, func(s rdf.Term, _ bool) bool { return 2*members[s] <= len(r.Concepts) })
}

func (r reading) add(to *Texts, object rdf.Term) {
	texts := Texts{{object.Value, object.Lang}}
	if object.Kind != rdf.LiteralKind {
		texts = r.forms[object]
	}
	for _, t := range texts {
		if t.Value = strings.Join(strings.Fields(t.Value), " "); t.Value != "" && !slices.Contains(*to, t) {
			*to = append(*to, t)
		}
	}
}

func (r reading) take(t rdf.Triple) {
	property := t.Predicate.Value
	c, other := r.byURI[t.Subject.Value], r.byURI[t.Object.Value]
	if c == nil {
		if r.schemes[t.Subject] && (property == rdf.DCT+"title" || property == rdf.SKOS+"prefLabel") {
			r.add(&r.Titles, t.Object)
		}
		return
	}
	isTrue := t.Object.Value == "true" || t.Object.Value == "1"
	switch property {
	case rdf.SKOS + "prefLabel", skosXL + "prefLabel":
		r.add(&c.Preferred, t.Object)
	case rdf.SKOS + "altLabel", skosXL + "altLabel":
		r.add(&c.Synonyms, t.Object)
	case rdf.SKOS + "hiddenLabel", skosXL + "hiddenLabel":
		r.add(&c.Hidden, t.Object)
	case Abbreviation:
		r.add(&c.Abbreviations, t.Object)
	case rdf.SKOS + "definition":
		r.add(&c.Definitions, t.Object)
	case rdf.SKOS + "scopeNote":
		r.add(&c.ScopeNotes, t.Object)
	case rdf.SKOS + "notation":
		c.Notations = append(c.Notations, notationOf(t.Object))
	case rdf.SKOS + "broader":
		relate(c, other, func(c *Concept) *[]*Concept { return &c.Broader }, narrowerOf)
	case rdf.SKOS + "narrower":
		relate(other, c, func(c *Concept) *[]*Concept { return &c.Broader }, narrowerOf)
	case rdf.SKOS + "related":
		relate(c, other, relatedOf, relatedOf)
	case Covers:
		c.covered = append(c.covered, notationOf(t.Object))
	case Area:
		c.area = t.Object.Value
	case Classifies:
		c.Classifies = isTrue
	case Deprecated:
		c.Deprecated = isTrue
	case ReplacedBy:
		c.ReplacedBy = other
	case HandsOver:
		r.handsOver[c] = isTrue
	default:
		if kind, ok := strings.CutPrefix(property, rdf.SKOS); ok && strings.HasSuffix(kind, "Match") {
			if c.Matches == nil {
				c.Matches = map[string][]string{}
			}
			c.Matches[kind] = append(c.Matches[kind], t.Object.Value)
		}
	}
}

func narrowerOf(c *Concept) *[]*Concept { return &c.Narrower }
func relatedOf(c *Concept) *[]*Concept  { return &c.Related }

func relate(a, b *Concept, forth, back func(*Concept) *[]*Concept) {
	if a != nil && b != nil && !slices.Contains(*forth(a), b) {
		*forth(a) = append(*forth(a), b)
		if forth(a) != back(b) {
			*back(b) = append(*back(b), a)
		}
	}
}

func notationOf(code rdf.Term) Notation {
	for scheme, datatype := range Datatypes {
		if code.Datatype == datatype {
			return Notation{code.Value, scheme}
		}
	}
	return Notation{Code: code.Value}
}

func (r reading) giveKeys() {
	for _, c := range r.Concepts {
		c.Deprecated = c.Deprecated || c.ReplacedBy != nil
		c.Classifies = c.Classifies && !c.Deprecated
		heir := c
		for range r.Concepts { // a cycle of merges ends too
			if heir.ReplacedBy == nil || !r.handsOver[heir] {
				break
			}
			heir = heir.ReplacedBy
		}
		heir.keys = append(heir.keys, ownKeys(c)...)
	}
	for _, c := range r.Concepts {
		slices.SortFunc(c.keys, cmp.Compare)
		c.keys = slices.DeleteFunc(slices.Compact(c.keys), func(k subject.Key) bool { return k == "" })
	}
}

func ownKeys(c *Concept) []subject.Key {
	keys := []subject.Key{subject.OfURI(c.URI)}
	if c.area != "" {
		keys = append(keys, subject.OfArea(c.area))
	}
	// The concordance knows the exceptions that a number does not: 342.06 is not constitutional law.
	inConcordance := c.area != "" || slices.ContainsFunc(c.Notations, func(n Notation) bool {
		return n.Scheme == BranchScheme
	})
	for _, n := range slices.Concat(c.Notations, c.covered) {
		if n.Scheme == BranchScheme {
			keys = append(keys, subject.OfBranch(record.Branch(n.Code)))
		} else if n.Scheme != "" && !inConcordance {
			keys = append(keys, subject.OfClass(n.Scheme, n.Code)...)
		}
	}
	for _, name := range c.Names() {
		keys = append(keys, subject.OfLabel(name.Value, name.Lang))
	}
	return keys
}
