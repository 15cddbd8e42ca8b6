package index

import (
	"iter"

	"github.com/dottrina/dottrina/internal/italian"
)

// Highlights yields the start and end, in bytes, of each stretch of text that the query looks for,
// in order and without overlaps. Excluded words and stray stop words are not among them.
func (q Query) Highlights(text string) iter.Seq2[int, int] {
	return func(yield func(start, end int) bool) {
		tree, err := parse(q.Text)
		if err != nil {
			return
		}
		sought := soughtBy(tree)
		if len(sought) == 0 {
			return
		}
		// Words are read on demand: a caller that wants the first match pays for no more.
		next := 0
		for w := range italian.Words(text) {
			if w.Start < next {
				continue
			}
			first, length := italian.Fold(w.Text), 0
			for _, run := range sought {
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

// soughtBy lists the words and phrases whose presence makes a node match.
func soughtBy(n node) [][]pattern {
	var children []node
	switch n := n.(type) {
	case word:
		return [][]pattern{{n.pattern}}
	case phrase:
		return [][]pattern{n.patterns}
	case allOf:
		children = n
	case anyOf:
		children = n
	}
	var sought [][]pattern
	for _, child := range children {
		sought = append(sought, soughtBy(child)...)
	}
	return sought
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
