// A base stays alive over the allocations of a loop that does not change it.
// RUN: %check-run %s -s mono -b native
// RUN: %check-run %s -s mono -b native -O1

// CHECK-COUNT-6: {{(before|after) +3 1 2}}

package main

import (
	"fmt"
	"os"
)

type Record struct{ count, low, high int }

var current []Record
var size = 4
var recent [64][]int

// work makes ordinary garbage of the table's size.
func work(n int) {
	for i := range 200000 {
		t := make([]int, 12)
		for j := range t {
			t[j] = -1
		}
		recent[i%64] = t
	}
	if n > 0 {
		work(n - 1)
	}
}

func load() {
	current = make([]Record, size)
	for i := range current {
		current[i] = Record{i, 1, 2}
	}
}

func report(k int) {
	table := current
	current = nil
	if len(table) == 0 {
		return
	}
	r := &table[len(table)-1]
	fmt.Println("before", r.count, r.low, r.high)
	work(1)
	fmt.Println("after ", r.count, r.low, r.high)
}

var steps = []func(int){func(int) { load() }, func(int) { work(0) }, report}

func main() {
	for range 3 {
		for _, step := range steps {
			size += len(os.Args) - 1
			step(size)
		}
	}
}
