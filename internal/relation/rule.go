package relation

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/italian"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/record"
)

// A Rule is a property of a relation, or a condition on its two records. See types.toml.
type Rule string

// The rules.
const (
	Irreflexive   Rule = "irreflexive"
	Asymmetric    Rule = "asymmetric"
	Transitive    Rule = "transitive"
	SameCreator   Rule = "same-creator"
	SharedSubject Rule = "shared-subject"
	LaterDate     Rule = "later-date"
	OtherLanguage Rule = "other-language"
)

// Rules lists every rule.
func Rules() []Rule {
	return []Rule{Irreflexive, Asymmetric, Transitive, SameCreator, SharedSubject, LaterDate, OtherLanguage}
}

// Meaning says what a rule asks of "A TYPE B".
func (r Rule) Meaning() string {
	return map[Rule]string{
		Irreflexive:   "no record is so related to itself",
		Asymmetric:    "the relation never holds both ways",
		Transitive:    "the relation carries through a chain of records",
		SameCreator:   "the two records have a creator in common",
		SharedSubject: "the two records have a subject in common",
		LaterDate:     "the first record is not earlier than the second",
		OtherLanguage: "the two records are in different languages",
	}[r]
}

// A Breach is a relation that breaks a rule of its type.
type Breach struct {
	store.Relation
	Rule Rule `json:"rule"`
}

func (b *Breach) Error() string {
	return fmt.Sprintf("%s %s %s breaks the rule %s, which requires that %s",
		b.From, b.Type, b.To, b.Rule, b.Rule.Meaning())
}

// breaches checks one relation between two records. It is turned into the direction of its rules.
func (g *Graph) breaches(ctx context.Context, r store.Relation) ([]*Breach, error) {
	d, err := g.direction(r.Type)
	if err != nil {
		return nil, err
	}
	if r.Type = d.Name; d.backward {
		r.From, r.To = r.To, r.From
	}
	a, err := g.store.Record(ctx, r.From)
	if err != nil {
		return nil, err
	}
	b, err := g.store.Record(ctx, r.To)
	if err != nil {
		return nil, err
	}
	var back []string
	if d.has(Asymmetric) {
		if back, err = g.Reach(ctx, b.ID, d.Name); err != nil {
			return nil, err
		}
	}
	broken := map[Rule]bool{
		Irreflexive:   a.ID == b.ID,
		Asymmetric:    a.ID != b.ID && slices.Contains(back, a.ID),
		SameCreator:   compare(a.DC, b.DC, record.Creator, nameKey) == disjoint,
		SharedSubject: compare(a.DC, b.DC, record.Subject, italian.Fold) == disjoint,
		LaterDate:     a.DC.Year() != 0 && a.DC.Year() < b.DC.Year(),
		OtherLanguage: compare(a.DC, b.DC, record.Language, italian.Fold) == overlapping,
	}
	var breaches []*Breach
	for _, rule := range d.Rules {
		if broken[rule] {
			breaches = append(breaches, &Breach{r, rule})
		}
	}
	return breaches, nil
}

type overlap int

const (
	unknown overlap = iota // one of the records has no such value
	disjoint
	overlapping
)

func compare(a, b record.Description, term record.Term, key func(string) string) overlap {
	result := unknown
	for x := range a.Values(term) {
		for y := range b.Values(term) {
			if result = disjoint; key(x.Text) == key(y.Text) {
				return overlapping
			}
		}
	}
	return result
}

// nameKey makes "Verri, Pietro (1728-1797)" and "Pietro Verri" one name.
func nameKey(name string) string {
	name, _, _ = strings.Cut(name, "(")
	var words []string
	for w := range italian.Words(name) {
		words = append(words, italian.Fold(w.Text))
	}
	slices.Sort(words)
	return strings.Join(words, " ")
}

// Check returns every breach among the relations. Those that sources assert are kept all the same.
func (g *Graph) Check(ctx context.Context) ([]*Breach, error) {
	relations, err := g.store.AllRelations(ctx)
	if err != nil {
		return nil, err
	}
	all, seen := []*Breach{}, map[Breach]bool{}
	for _, r := range relations {
		breaches, err := g.breaches(ctx, r)
		if err != nil {
			return nil, err
		}
		for _, b := range breaches {
			if !seen[*b] { // both records may assert it
				all, seen[*b] = append(all, b), true
			}
		}
	}
	return all, nil
}
