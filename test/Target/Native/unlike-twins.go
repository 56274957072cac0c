// The entries for the two lists have the same instructions, but read memory of
// different types.
// RUN: %check-run %s -s dict -b native

package main

type chain[T int | uint] struct {
	rest  *chain[T]
	value T
}

func (c *chain[T]) sum() (total T) {
	for ; c != nil; c = c.rest {
		total += c.value
	}
	return total
}

// CHECK: 6 60
func main() {
	signed := &chain[int]{&chain[int]{&chain[int]{nil, 1}, 2}, 3}
	unsigned := &chain[uint]{&chain[uint]{&chain[uint]{nil, 10}, 20}, 30}
	println(signed.sum(), unsigned.sum())
}
