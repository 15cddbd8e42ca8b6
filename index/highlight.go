package index

import (
	"iter"
	"slices"

	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/italian"
)

// Highlights yields the start and end, in bytes, of each stretch of text that the query looks for,
// in order and without overlaps. Excluded words and stray stop words are not among them.
func (q Query) Highlights(text string) iter.Seq2[int, int] {
	return func(yield func(start, end int) bool) {
		tree, _, err := parse(q.Text)
		if err != nil {
			return
		}
		runs, refs := soughtIn(text, tree)
		if len(runs) == 0 && len(refs) == 0 {
			return
		}
		// Words are read on demand: a caller that wants the first match pays for no more.
		next := 0
		for w := range italian.Words(text) {
			if w.Start < next {
				continue
			}
			first, length := italian.Fold(w.Text), 0
			for ; len(refs) > 0 && refs[0].Start < w.End; refs = refs[1:] {
				length = max(length, refs[0].End-w.Start)
			}
			for _, run := range runs {
				if run[0].matches(first) {
					length = max(length, lengthOfRun(text[w.Start:], run))
				}
			}
			if next = w.Start + length; length > 0 && !yield(w.Start, next) {
				return
			}
		}
	}
}

// sought yields the words, phrases, laws and concepts whose presence makes a node match.
func sought(n node) iter.Seq[node] {
	return func(yield func(node) bool) {
		var children []node
		switch n := n.(type) {
		case word, phrase, cites, asTyped, *about:
			yield(n)
		case expanded:
			children = []node{n.exact}
		case allOf:
			children = n
		case anyOf:
			children = n
		}
		for _, child := range children {
			for leaf := range sought(child) {
				if !yield(leaf) {
					return
				}
			}
		}
	}
}

// soughtIn lists the runs of words that a node looks for, and the citations of its laws in a text.
func soughtIn(text string, tree node) (runs [][]pattern, refs []cite.Ref) {
	var laws []cites
	var typed allOf
	for n := range sought(tree) {
		switch n := n.(type) {
		case word:
			runs = append(runs, []pattern{n.pattern})
		case phrase:
			runs = append(runs, n.patterns)
		case cites:
			laws = append(laws, n)
		case asTyped:
			typed = append(typed, n.node)
		}
	}
	if laws == nil {
		return runs, nil
	}
	refs = slices.DeleteFunc(cite.Find(text, ""), func(ref cite.Ref) bool {
		return !slices.ContainsFunc(laws, func(law cites) bool { return law.accepts(ref.ID) })
	})
	// Beside the citation itself, every other "art." would be noise.
	if len(refs) == 0 {
		words, _ := soughtIn(text, typed)
		runs = append(runs, words...)
	}
	return runs, refs
}

// lengthOfRun returns how many bytes at the start of text match a run of patterns, or 0.
func lengthOfRun(text string, run []pattern) int {
	for w := range italian.Words(text) {
		if !run[0].matches(italian.Fold(w.Text)) {
			break
		}
		if run = run[1:]; len(run) == 0 {
			return w.End
		}
	}
	return 0
}
