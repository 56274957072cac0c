// RUN: %check-run %s -s auto -b native

// Values are decided only as the sort compares them, so that each pivot is the worst
// (McIlroy, "A Killer Adversary for Quicksort"). Only the fall-back to heapsort keeps
// the comparisons near n log n.

// CHECK: true true
package main

import (
	"fmt"
	"slices"
)

func main() {
	const n, undecided = 20000, 1 << 30
	values, order := make([]int, n), make([]int, n)
	for i := range order {
		values[i], order[i] = undecided, i
	}
	// The first pair is out of order, so that the input does not pass for sorted.
	values[1] = 0
	decided, candidate, comparisons := 1, 0, 0
	compare := func(a, b int) int {
		comparisons++
		if values[a] == undecided && values[b] == undecided {
			chosen := b
			if a == candidate {
				chosen = a
			}
			values[chosen] = decided
			decided++
		}
		if values[a] == undecided {
			candidate = a
		} else if values[b] == undecided {
			candidate = b
		}
		return values[a] - values[b]
	}
	slices.SortFunc(order, compare)
	fmt.Println(comparisons < 100*n, slices.IsSortedFunc(order, compare))
}
