package version

import (
	"slices"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/amend"
)

// withoutConflicts leaves out, of changes in order, all those to a provision that was last replaced
// whole and then amended in part. Nobody can tell whether the later drafter had the old structure in
// mind or the new.
func (v *Version) withoutConflicts(changes []amend.Change) []amend.Change {
	trails := make([]act.Trail, len(changes))
	newest := map[*act.Node]int{}
	for i, c := range changes {
		var whole bool
		if trails[i], whole = v.reach(c); whole {
			newest[trails[i].Node()] = i
		}
	}
	abnormal := map[*act.Node]bool{}
	for i, c := range changes {
		// From the root down: beneath a provision that a later act replaces, nothing matters.
		for _, n := range trails[i] {
			if whole, ok := newest[n]; ok {
				if changes[whole].Date < c.Date {
					abnormal[n] = true
					v.Problems = append(v.Problems, Problem{Kind: Conflict, Change: c, Other: &changes[whole]})
				}
				break
			}
		}
	}
	var kept []amend.Change
	for i, c := range changes {
		if !slices.ContainsFunc(trails[i], func(n *act.Node) bool { return abnormal[n] }) {
			kept = append(kept, c)
		}
	}
	return kept
}

// reach follows a change's path as far as the stored text goes, and reports whether the change
// replaces or repeals the node where that ends.
func (v *Version) reach(c amend.Change) (trail act.Trail, whole bool) {
	path := c.Paths[0]
	for n := len(path); ; n-- {
		trails, err := v.Trails(path[:n], nil)
		if err != nil {
			continue // the empty path never fails
		}
		exact := n == len(path) && !path.Last().Kind.IsPiece() && c.Words.Text == ""
		if trail = trails[0]; exact && (c.Op == amend.InsertBefore || c.Op == amend.InsertAfter) {
			return trail[:len(trail)-1], false
		}
		return trail, exact && (c.Op == amend.Replace || c.Op == amend.Repeal)
	}
}
