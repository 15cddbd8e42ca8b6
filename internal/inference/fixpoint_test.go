package inference_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/fact"
	"github.com/dottrina/dottrina/internal/inference"
	"github.com/dottrina/dottrina/internal/inferencetest"
)

// axioms are the thesis's, as it gives them, and the last one that it lacks. The first atom follows
// from the others.
const axioms = `SchPr(?s,?p), Dom(?s,?p,?c)
SchCl(?s,?c), Dom(?s,?p,?c)
SchPr(?s,?p), Ran(?s,?p,?c)
SchCl(?s,?c), Ran(?s,?p,?c)
SchCl(?s,?a), IsaCl(?s,?a,?b)
SchCl(?s,?b), IsaCl(?s,?a,?b)
SchPr(?s,?p), IsaPr(?s,?p,?q)
SchPr(?s,?q), IsaPr(?s,?p,?q)
SchCl(?s,?c), DescCl(?d,?s,?c)
SchPr(?s,?p), DescPr(?d,?s,?p,?i)
IsaCl(?s,?c,?c), SchCl(?s,?c)
IsaCl(?s,?a,?c), IsaCl(?s,?a,?b), IsaCl(?s,?b,?c)
IsaPr(?s,?p,?p), SchPr(?s,?p)
IsaPr(?s,?p,?r), IsaPr(?s,?p,?q), IsaPr(?s,?q,?r)
DescCl(?d,?s,?b), DescCl(?d,?s,?a), IsaCl(?s,?a,?b)
DescPr(?d,?s,?q,?i), DescPr(?d,?s,?p,?i), IsaPr(?s,?p,?q)
DescCl(?d,?s,?c), Dom(?s,?p,?c), DescPr(?d,?s,?p,?i)
DescOf(?d,?b), DescOf(?d,?a), PartOf(?a,?b)
ClInst(?i,?s,?c), DescOf(?d,?i), DescCl(?d,?s,?c)
ClInst(?i,?s,?c), Ran(?s,?p,?c), DescPr(?d,?s,?p,?i)
PrInst(?i,?s,?p,?j), DescOf(?d,?i), DescPr(?d,?s,?p,?j)
ClInst(?i,?s,?b), ClInst(?i,?s,?a), IsaCl(?s,?a,?b)`

type (
	model   map[fact.Predicate][]fact.Fact
	binding map[fact.Term]fact.Term
)

// match calls found with every way of making some atoms true.
func (m model) match(atoms []fact.Fact, b binding, found func(binding)) {
	if len(atoms) == 0 {
		found(b)
		return
	}
	for _, f := range m[atoms[0].Predicate] {
		var added []fact.Term
		fits := true
		for i, t := range atoms[0].Args {
			switch {
			case !t.IsVariable():
				fits = fits && t == f.Args[i]
			case b[t] == "":
				b[t], added = f.Args[i], append(added, t)
			default:
				fits = fits && b[t] == f.Args[i]
			}
		}
		if fits {
			m.match(atoms[1:], b, found)
		}
		for _, t := range added {
			delete(b, t)
		}
	}
}

// complete applies every axiom until nothing changes.
func complete(t *testing.T, facts []fact.Fact) model {
	m, have := model{}, map[fact.Fact]bool{}
	add := func(f fact.Fact) {
		if !have[f] {
			have[f], m[f.Predicate] = true, append(m[f.Predicate], f)
		}
	}
	for _, f := range facts {
		add(f)
	}
	for before := -1; before != len(have); {
		before = len(have)
		for line := range strings.Lines(axioms) {
			rule := parse(t, line).Branches[0]
			m.match(rule[1:], binding{}, func(b binding) {
				head := rule[0]
				add(head.Predicate.Of(b[head.Args[0]], b[head.Args[1]], b[head.Args[2]], b[head.Args[3]]))
			})
		}
	}
	return m
}

func (m model) answer(q fact.Query) []string {
	rows := map[string]bool{}
	for _, atoms := range q.Branches {
		m.match(atoms, binding{}, func(b binding) {
			row := []fact.Term{}
			for _, v := range q.Variables {
				row = append(row, b[v])
			}
			rows[fmt.Sprint(row)] = true
		})
	}
	return slices.Sorted(maps.Keys(rows))
}

func TestAnswersAreThoseOfTheNaiveFixpoint(t *testing.T) {
	b, answered := inferencetest.NewCatalogue(t), 0
	var asserted []fact.Fact
	for seed, d := range inferencetest.Seeds() {
		old := asserted
		asserted = d.Facts()
		if _, _, err := b.Assert(t.Context(), old, asserted); err != nil {
			t.Fatal(err)
		}
		m := complete(t, everything(t, b))
		for range 40 {
			text := d.Query()
			q, err := fact.ParseQuery(text)
			if err != nil {
				continue // its alternatives show different variables
			}
			const enough = 500
			a, err := b.Ask(t.Context(), q, inference.Limits{Rows: enough, Time: patience})
			if err != nil {
				t.Fatalf("seed %d: %s: %v", seed, text, err)
			}
			if a.Truncated {
				continue
			}
			got := rowsOf(a)
			if want := m.answer(q); !slices.Equal(got, want) {
				t.Fatalf("seed %d: %s\n got %.600s\nwant %.600s\nfrom %v", seed, text, fmt.Sprint(got), fmt.Sprint(want), asserted)
			}
			answered += min(len(got), 1)
		}
	}
	if answered < 30 {
		t.Errorf("only %d queries had any answer", answered)
	}
}
