package bookindex

import (
	"slices"
	"strconv"
	"strings"

	"github.com/dottrina/dottrina/internal/thesaurus"
)

// A Node is a unit that is made of others.
type Node struct {
	Unit
	Parts []Node
}

// RootPath is the locator of the whole of a tree.
const RootPath = "0"

// Path returns the locator of a node's part, given its place from 1: "2" in the root, and "2.1" in that.
func Path(parent string, place int) string {
	if parent == RootPath {
		return strconv.Itoa(place)
	}
	return parent + "." + strconv.Itoa(place)
}

// A Line is one of a table of contents.
type Line struct {
	Unit
	// Depth is 0 for the root.
	Depth int
	// Terms name the unit's concepts, in order.
	Terms []string
}

// Contents lists a tree in reading order, root included.
func Contents(root Node, lang string) (lines []Line) {
	order := NewCollation()
	var list func(Node, int)
	list = func(n Node, depth int) {
		l := Line{Unit: n.Unit, Depth: depth}
		for _, c := range n.Concepts {
			l.Terms = append(l.Terms, c.Label(lang))
		}
		slices.SortFunc(l.Terms, func(a, b string) int { return strings.Compare(order.Key(a), order.Key(b)) })
		l.Terms = slices.Compact(l.Terms)
		lines = append(lines, l)
		for _, part := range n.Parts {
			list(part, depth+1)
		}
	}
	list(root, 0)
	return lines
}

// BuildReduced makes the index of a tree in which a term leads only to the deepest nodes that have it,
// and to the root. A node comes after its parts. The hierarchy of the thesauri plays no part.
func BuildReduced(root Node, set *thesaurus.Set, p Profile) *Index {
	var units []Unit
	// latest has the last unit to list each concept. Those of a node's parts are the ones just before it.
	latest := map[concept]int{}
	var list func(Node, bool)
	list = func(n Node, isRoot bool) {
		start := len(units)
		for _, part := range n.Parts {
			list(part, false)
		}
		n.Concepts = slices.DeleteFunc(slices.Clone(n.Concepts), func(c concept) bool {
			return !isRoot && latest[c] > start
		})
		units = append(units, n.Unit)
		for _, c := range n.Concepts {
			latest[c] = len(units)
		}
	}
	list(root, true)
	p.Flat = true
	return Build(root.Title, units, set, p)
}
