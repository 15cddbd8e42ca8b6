package inference

import (
	"strings"

	"github.com/dottrina/dottrina/internal/fact"
	"github.com/dottrina/dottrina/internal/store"
)

// rules give each predicate, with all that follows by the axioms, as alternative joins of plain tables.
// The arguments of the atom are 1 to 4, and each letter is a variable of the rule.
//
// "classes" and "properties" pair each name that a schema declares or uses (S1 to S6) with itself and all
// above it (SI1 to SI4). "within" does the same for parts.
var rules = map[fact.Predicate][]string{
	fact.SchCl:  {"classes:122"},
	fact.SchPr:  {"properties:122"},
	fact.Dom:    {"domain:123"},
	fact.Ran:    {"range:123"},
	fact.IsaCl:  {"classes:123"},
	fact.IsaPr:  {"properties:123"},
	fact.PartOf: {"part:12"},
	fact.DescOf: {"describes:1a within:a2"},   // D2
	fact.DescPr: {"says:12p4 properties:2p3"}, // SI6
	fact.DescCl: {
		"classed:12c classes:2c3",                         // SI5
		"says:12pv properties:2pq domain:2qc classes:2c3", // D1
	},
	fact.PrInst: {"describes:da within:a1 says:d2p4 properties:2p3"}, // Q3
	fact.ClInst: {
		"describes:da within:a1 classed:d2c classes:2c3",                         // Q1
		"describes:da within:a1 says:d2pv properties:2pq domain:2qc classes:2c3", // Q1 after D1
		// Q2. The thesis forgets the classes above a range.
		"says:d2p1 properties:2pq range:2qc classes:2c3",
	},
}

// An atom has, in each place, one variable or else the terms that are meant there.
type atom struct {
	predicate fact.Predicate
	args      [][]fact.Term
}

// unfold returns the goals of a rule for an atom. The rule's own variables take a suffix.
func (a atom) unfold(rule, suffix string) (goals []store.Goal) {
	for step := range strings.FieldsSeq(rule) {
		table, args, _ := strings.Cut(step, ":")
		goal := store.Goal{Table: table}
		for _, arg := range args {
			if arg <= '4' {
				goal.Args = append(goal.Args, a.args[arg-'1'])
			} else {
				goal.Args = append(goal.Args, []fact.Term{fact.Term("? " + string(arg) + suffix)})
			}
		}
		goals = append(goals, goal)
	}
	return goals
}
