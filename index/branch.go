package index

import (
	"slices"
	"strings"

	"github.com/dottrina/dottrina/record"
)

// Branches are where the DoGi areas and the Dewey and UDC classes meet, so a search for one finds
// the records of every scheme.

// inBranch matches the branches that a token names, by code or by words of their Italian names.
func inBranch(t token) (node, error) {
	words := foldedWords(t.text)
	if len(words) == 0 {
		return nil, nil
	}
	var named anyOf
	for _, b := range record.Branches() {
		known := append(foldedWords(b.Name()), string(b))
		if !slices.ContainsFunc(words, func(word string) bool { return !slices.Contains(known, word) }) {
			named = append(named, branchNode(b))
		}
	}
	return named, nil
}

// orBranch widens a query that is nothing but the name of a branch to the records classed there.
func orBranch(tree node, text string) node {
	if strings.ContainsAny(text, quotes+":-*") {
		return tree
	}
	for _, b := range record.Branches() {
		if slices.Equal(foldedWords(text), foldedWords(b.Name())) {
			return anyOf{tree, branchNode(b)}
		}
	}
	return tree
}

func branchNode(b record.Branch) node { return hasValue{facetNumber(FacetBranch), string(b)} }
