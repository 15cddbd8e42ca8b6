package classify

import (
	"cmp"
	"slices"
)

// whole is a probability of 1.
const whole = 1 << 40

// unit is the mass of a term that makes up a whole text.
const unit = 1 << 24

// counts holds all that training knows of the examples. They are sums of integers in which no
// example depends on another, so one can be taken out again without a trace.
type counts struct {
	examples int
	groups   []group // by source and then by label
	terms    []termCount
}

// A group is the examples that a source has of a label.
type group struct {
	source   string
	label    int
	examples int
	mass     int64
}

type termCount struct {
	examples int
	cells    []cell // by group
}

// A cell is the mass of a term in a group.
type cell struct {
	group int
	mass  int64
}

// A sample is an example as training sees it.
type sample struct {
	group int
	mass  int64
	terms []occurrence
}

type occurrence struct {
	term termID
	mass int64
}

func compareGroups(a, b group) int {
	return cmp.Or(cmp.Compare(a.source, b.source), cmp.Compare(a.label, b.label))
}

// add counts a sample in if sign is 1, and out if it is -1.
func (c *counts) add(s sample, sign int) {
	c.examples += sign
	c.groups[s.group].examples += sign
	c.groups[s.group].mass += int64(sign) * s.mass
	for _, o := range s.terms {
		t := &c.terms[o.term]
		i, found := slices.BinarySearchFunc(t.cells, s.group, func(c cell, group int) int {
			return c.group - group
		})
		if !found {
			t.cells = slices.Insert(t.cells, i, cell{group: s.group})
		}
		t.examples += sign
		t.cells[i].mass += int64(sign) * o.mass
	}
}

// sizes returns the number of examples of each label.
func (c *counts) sizes(labels int) []int {
	sizes := make([]int, labels)
	for _, g := range c.groups {
		sizes[g.label] += g.examples
	}
	return sizes
}
