package index

import "testing"

// For the benchmark of the results page, which must be outside the package that the portal imports.

var Synthetic, MadeUpWord, CommonWord = synthetic, madeUpWord, madeUpWord(1)

func (x *Index) BareSearch(b *testing.B, word string) { bareSearch(b, x, termOf(word)) }
