package inferencetest

import (
	"fmt"
	"iter"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/dottrina/dottrina/internal/fact"
	"github.com/dottrina/dottrina/internal/inference"
)

// Dice draw terms from a few of each kind, among them some of the catalogue's.
type Dice struct{ *rand.Rand }

// Seeds yields the dice of a few seeds, or of as many as DOTTRINA_SEEDS says.
func Seeds() iter.Seq2[uint64, Dice] {
	seeds, _ := strconv.ParseUint(os.Getenv("DOTTRINA_SEEDS"), 10, 64)
	return func(yield func(uint64, Dice) bool) {
		for seed := range max(seeds, 4) {
			if !yield(seed, Dice{rand.New(rand.NewPCG(seed, 1))}) {
				return
			}
		}
	}
}

// Facts returns some that can be asserted together in a [NewCatalogue].
func (d Dice) Facts() (facts []fact.Fact) {
	for range 24 {
		facts = append(facts, d.fact(10))
	}
	return facts
}

func (d Dice) term(kind fact.Kind) fact.Term {
	const first, volume = "oai:dottrina.localhost:s:1", "oai:dottrina.localhost:s:v"
	pools := map[fact.Kind][]fact.Term{
		fact.Schema:      {"s", "s", "t", inference.DC, "zoo"},
		fact.Class:       {"c1", "c2", "c3", "article", "dog", "mammal", inference.Issue},
		fact.Property:    {"p1", "p2", "p3", "creator", "relation"},
		fact.Description: {"d1", "d2", "d3", inference.DescriptionPrefix + first},
		fact.Composable:  {"x", "y", "z", first, volume, inference.IssuePrefix + "Foro, 2002, n. 3"},
	}
	pools[fact.Resource] = slices.Concat(pools[fact.Composable], []fact.Term{"d1", "c1"})
	pools[fact.Value] = append(slices.Clone(pools[fact.Resource]), fact.Text("Joe"), fact.Text("un testo"))
	return pools[kind][d.IntN(len(pools[kind]))]
}

func (d Dice) fact(among int) fact.Fact {
	f := fact.Predicates()[d.IntN(among)].Of()
	if d.IntN(2) == 0 { // more of those about descriptions
		f = fact.Predicates()[6+d.IntN(among-6)].Of()
	}
	for i, kind := range f.Predicate.Places() {
		f.Args[i] = d.term(kind)
	}
	return f
}

// Query returns the text of one. Its alternatives may show different variables, which is a fault.
func (d Dice) Query() string {
	var branches []string
	for range 1 + d.IntN(4)/3 {
		var atoms []string
		for range 1 + d.IntN(3) {
			f := d.fact(12)
			for i, kind := range f.Predicate.Places() {
				if name := string(kind[:2]); d.IntN(5) < 3 {
					if !kind.IsOwn() || kind == fact.Composable {
						name = "i"
					}
					f.Args[i] = fact.Term(fmt.Sprint("?", []string{"", "_"}[d.IntN(4)/3], name, d.IntN(3)/2))
				}
			}
			atoms = append(atoms, f.String())
		}
		branches = append(branches, strings.Join(atoms, ", "))
	}
	return strings.Join(branches, " | ")
}
