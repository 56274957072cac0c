// RUN: %check-run %s -s mono,dict -b native

package main

import "math"

func fill[K comparable](key K) map[K]int {
	m := map[K]int{}
	m[key]++
	m[key]++
	return m
}

func main() {
	floats, ints := fill(math.NaN()), fill(1)
	// CHECK: 2 1
	println(len(floats), len(ints))
	clear(floats)
	clear(ints)
	// CHECK-NEXT: 0 0
	println(len(floats), len(ints))
}
