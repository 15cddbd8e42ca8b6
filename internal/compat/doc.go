// Package compat holds the tests of what a release promises: see docs/compatibility.md.
//
// testdata/releases has a small installation written by each release, with the answers that it gave.
// Every later release must open it and give them again. testdata/samples is what the next one will be
// made from; all of it is invented, and model-written.
package compat
