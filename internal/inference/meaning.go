package inference

import (
	"slices"

	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/fact"
	"github.com/dottrina/dottrina/internal/thesaurus"
)

// Meanings returns, for each place of an atom, its variable or else the terms that will do there.
//
// A value matches with or without quotation marks, and a citation also matches the law that it names. A
// class of a thesaurus may be given by the concept's name or URI.
func Meanings(thesauri *thesaurus.Set, f fact.Fact) (args [][]fact.Term) {
	places := f.Predicate.Places()
	for i, kind := range places {
		t := f.Args[i]
		terms := []fact.Term{t}
		switch {
		case t.IsVariable():
		case kind == fact.Value:
			terms = valueMeanings(t.Plain())
		case kind == fact.Class:
			schema := f.Args[slices.Index(places, fact.Schema)]
			if thesauri.Thesaurus(string(schema)) != nil {
				if c, err := thesauri.Find(string(schema + "/" + t)); err == nil {
					terms[0] = fact.Term(c.ID)
				}
			}
		}
		args = append(args, terms)
	}
	return args
}

func valueMeanings(text string) []fact.Term {
	terms := []fact.Term{fact.Text(text)}
	if name := fact.Term(text); name != "" && !name.IsText() && !name.IsVariable() {
		terms = append(terms, name)
	}
	refs := cite.Find(text, "")
	if len(refs) == 1 && len(refs[0].Text) >= len(text)-1 && string(refs[0].ID) != text {
		terms = append(terms, fact.Term(refs[0].ID))
	}
	return terms
}
