package index

import (
	"iter"
	"slices"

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
		words := slices.Collect(italian.Words(text))
		for len(words) > 0 {
			n := 0
			for _, run := range sought {
				if len(run) > n && startsWith(words, run) {
					n = len(run)
				}
			}
			if n > 0 && !yield(words[0].Start, words[n-1].End) {
				return
			}
			words = words[max(n, 1):]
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

func startsWith(words []italian.Word, run []pattern) bool {
	if len(words) < len(run) {
		return false
	}
	for i, p := range run {
		if !p.matches(italian.Fold(words[i].Text)) {
			return false
		}
	}
	return true
}
