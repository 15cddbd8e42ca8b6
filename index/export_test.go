package index

// For the benchmark of the results page, which must be outside the package that the portal imports.

var Synthetic, MadeUpWord, CommonWord = synthetic, madeUpWord, madeUpWord(1)
