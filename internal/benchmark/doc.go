// Package benchmark holds the benchmarks of the whole program, and the invented catalogue that they
// harvest. docs/performance.md says how to run them.
package benchmark
