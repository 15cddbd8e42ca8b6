package classmark

import (
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/vocabulary"
	"github.com/dottrina/dottrina/record"
)

var classBranches = readBranches()

func readBranches() (c concordance[record.Branch]) {
	for e := range vocabulary.Entries() {
		for scheme, classes := range e.Concordance("branch") {
			c.add(record.Scheme(scheme), record.Branch(e.ID), strings.Fields(classes))
		}
	}
	return c
}

// Branches returns the branches of law that a description's classes stand for.
func Branches(dc record.Description) []record.Branch {
	var branches []record.Branch
	for scheme, number := range Numbers(dc) {
		for _, b := range classBranches.lookUp(scheme, number, record.European) {
			if !slices.Contains(branches, b) {
				branches = append(branches, b)
			}
		}
	}
	if len(branches) > 1 {
		branches = slices.DeleteFunc(branches, func(b record.Branch) bool { return b == record.OtherLaw })
	}
	return branches
}
