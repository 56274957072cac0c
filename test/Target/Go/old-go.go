// What newer versions of Go added is written out for Go 1.19.
// RUN: %check-go %s --strategy=mono
// RUN: %check-run %s -b go

package main

import (
	"fmt"
	"math"
)

func smaller[T int | float64 | string](a, b T) T { return min(a, b) }

func main() {
	// CHECK: 0 1 2 10 20 0 2
	var closures []func() int
	for i := 0; i < 3; i++ {
		closures = append(closures, func() int { return i })
	}
	for _, n := range []int{10, 20} {
		closures = append(closures, func() int { return n })
	}
	limit := 2
	for i := range limit {
		limit = 0
		i *= 2
		closures = append(closures, func() int { return i })
	}
	var results []any
	for _, closure := range closures {
		results = append(results, closure())
	}
	fmt.Println(results...)

	// CHECK-NEXT: 1 a NaN -0 0
	negativeZero := math.Copysign(0, -1)
	fmt.Println(smaller(2, 1), smaller("a", "b"), smaller(1, math.NaN()), smaller(0, negativeZero), max(negativeZero, 0))

	// CHECK-NEXT: [1 2] [] [0 0 0] map[]
	s, m := []int{1, 2, 3}, map[int]int{1: 1}
	pair, none := [2]int(s), [0]int([]int(nil))
	clear(s)
	clear(m)
	fmt.Println(pair, none, s, m)
}
