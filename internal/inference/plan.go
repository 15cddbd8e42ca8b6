package inference

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/dottrina/dottrina/internal/fact"
	"github.com/dottrina/dottrina/internal/store"
)

// SQLite cannot tell a rare value from a common one in these tables, so the order of a join is chosen
// here: at each step, the atom that gives the fewest rows for what is known by then.

// The limits are within SQLite's own.
const maxBranches, maxGoals = 250, 60

// known is the variables that have a value.
type known map[fact.Term]bool

func (k known) has(arg []fact.Term) bool { return !arg[0].IsVariable() || k[arg[0]] }

// A candidate is an atom, with how many records have its value or class if it names one.
type candidate struct {
	atom
	records float64
	// holders is how many have its property, if it names a rare one.
	holders float64
}

// plan returns the branches of one conjunction, given the variables that the answer shows.
func (w *world) plan(ctx context.Context, atoms []fact.Fact, shown []fact.Term) ([]store.Branch, error) {
	waiting, err := w.weigh(ctx, atoms)
	if err != nil {
		return nil, err
	}
	var checks []store.Check
	branches, bound := []store.Branch{{}}, known{}
	for len(waiting) > 0 {
		costs := make([]float64, len(waiting))
		for i, c := range waiting {
			_, costs[i] = c.order(c.unfold(rules[c.predicate][0], ""), bound)
		}
		i := slices.Index(costs, slices.Min(costs))
		next := waiting[i]
		waiting = slices.Delete(waiting, i, i+1)
		var ways [][]store.Goal
		for _, rule := range w.rulesFor(next.atom) {
			goals, _ := next.order(next.unfold(rule, strconv.Itoa(len(waiting))), bound)
			ways = append(ways, goals)
		}
		if !next.isNeededFor(bound, shown, waiting) {
			checks = append(checks, ways)
		} else if branches, err = extended(branches, ways); err != nil {
			return nil, err
		}
		for _, arg := range next.args {
			bound[arg[0]] = true
		}
	}
	for i := range branches {
		branches[i].Checks = checks
	}
	return branches, nil
}

// isNeededFor reports whether an atom gives a value to a variable that is shown, or is in a later atom.
func (a atom) isNeededFor(bound known, shown []fact.Term, later []candidate) bool {
	return slices.ContainsFunc(a.args, func(arg []fact.Term) bool {
		uses := func(c candidate) bool { return slices.Contains(slices.Concat(c.args...), arg[0]) }
		return !bound.has(arg) && (slices.Contains(shown, arg[0]) || slices.ContainsFunc(later, uses))
	})
}

// extended continues each branch in each of some ways.
func extended(branches []store.Branch, ways [][]store.Goal) (longer []store.Branch, err error) {
	for _, goals := range ways {
		for _, b := range branches {
			longer = append(longer, store.Branch{Goals: slices.Concat(b.Goals, goals)})
			if len(b.Goals)+len(goals) > maxGoals || len(longer) > maxBranches {
				return nil, ErrComplex
			}
		}
	}
	return longer, nil
}

// rulesFor leaves out the rules about domains or ranges where the schema has none.
func (w *world) rulesFor(a atom) []string {
	return slices.DeleteFunc(slices.Clone(rules[a.predicate]), func(rule string) bool {
		lacks := func(table string, p fact.Predicate) bool {
			return strings.Contains(rule, " "+table) && !slices.ContainsFunc(w.bounds[p], func(row store.Row) bool {
				return a.args[1][0].IsVariable() || a.args[1][0] == row[0]
			})
		}
		return lacks("domain", fact.Dom) || lacks("range", fact.Ran)
	})
}

// order sorts the goals of one rule, and estimates the rows that they give.
func (c candidate) order(goals []store.Goal, before known) (ordered []store.Goal, rows float64) {
	bound := maps.Clone(before)
	for rows = 1; len(goals) > 0; {
		costs := make([]float64, len(goals))
		for i, g := range goals {
			costs[i] = c.fanOut(g, bound)
		}
		i := slices.Index(costs, slices.Min(costs))
		for _, arg := range goals[i].Args {
			bound[arg[0]] = true
		}
		rows, ordered = rows*costs[i], append(ordered, goals[i])
		goals = slices.Delete(goals, i, i+1)
	}
	return ordered, rows
}

// fanOut guesses how many rows a goal gives for each row before it.
func (c candidate) fanOut(g store.Goal, bound known) float64 {
	const everything = 1e7
	var has [4]bool
	for i, arg := range g.Args {
		has[i] = bound.has(arg)
	}
	// pick returns the figure for the first of some conditions that holds.
	pick := func(conditions []bool, figures ...float64) float64 {
		return figures[slices.Index(append(conditions, true), true)]
	}
	switch g.Table {
	case "classes", "properties":
		return pick([]bool{has[1] && has[2], has[1], has[2], has[0]}, 0.5, 3, 8, 500, 5000)
	case "domain", "range":
		return pick([]bool{has[1] || has[2]}, 1, 10)
	case "classed":
		return pick([]bool{has[0], has[2]}, 0.5, cmp.Or(c.records/8, 50), everything)
	case "says":
		return pick([]bool{has[0] && has[3], has[0], has[3], has[2]},
			0.3, 4, cmp.Or(c.records, 50), cmp.Or(c.holders, everything/10), everything)
	case "describes":
		return pick([]bool{has[0] || has[1]}, 1, everything)
	case "part":
		return pick([]bool{has[0] && has[1], has[0], has[1]}, 0.5, 1, 30, everything)
	}
	return pick([]bool{has[0] && has[1], has[0], has[1]}, 0.5, 2, 2.5, math.Inf(1))
}
