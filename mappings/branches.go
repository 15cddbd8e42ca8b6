package mappings

import (
	_ "embed"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/record"
)

//go:embed concordance.txt
var concordanceFile string

var classBranches = parseConcordance(concordanceFile)

func parseConcordance(text string) (c concordance[record.Branch]) {
	for line := range strings.Lines(text) {
		line, _, _ = strings.Cut(line, "#")
		if words := strings.Fields(line); len(words) > 2 {
			c.add(record.Scheme(words[0]), record.Branch(words[1]), words[2:])
		}
	}
	return c
}

// branchesOf returns the branches of law that a description's classes stand for.
func branchesOf(dc record.Description) []record.Branch {
	var branches []record.Branch
	for scheme, number := range classNumbers(dc) {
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
