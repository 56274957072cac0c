// Package iter names the functions that a loop can range over.
package iter

// A Seq passes values to yield until that returns false.
type Seq[V any] func(yield func(V) bool)

// A Seq2 passes pairs to yield until that returns false.
type Seq2[K, V any] func(yield func(K, V) bool)
