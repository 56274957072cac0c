// The optimiser may keep only an address outside an object. The object lives on.
// RUN: %check-run %s -s mono -b native -O1
// RUN: %check-run %s -s mono -b native -O3
// RUN: env FGG_GC_STRESS=1 %check-run %s -s mono,dict -b native

package main

import (
	"fmt"
	"runtime"
)

type record struct{ count, low, high int }

var (
	tables [2][]record
	recent [64][]int
	size   = 4
	year   = 1952
)

// churn collects, and then reuses what was freed.
func churn(depth int) {
	runtime.GC()
	for i := range 2000 {
		garbage := make([]int, 12)
		for j := range garbage {
			garbage[j] = -1
		}
		recent[i%64] = garbage
	}
	if depth > 0 {
		churn(depth - 1)
	}
}

func fill() {
	for t := range tables {
		tables[t] = make([]record, size)
		for i := range tables[t] {
			tables[t][i] = record{i, t, 7}
		}
	}
}

// take leaves its caller with the only reference.
func take(t int) []record {
	table := tables[t]
	tables[t] = nil
	return table
}

func last() {
	table := take(0)
	r := &table[len(table)-1]
	churn(1)
	fmt.Println(r.count, r.low, r.high)
}

func farOff() {
	r := &take(0)[year-1950]
	churn(1)
	fmt.Println(r.count, r.low, r.high)
}

func eitherTable() {
	first, second := take(0), take(1)
	r := &first[len(first)-1]
	if year%2 == 0 {
		r = &second[len(second)-1]
		churn(0)
	}
	churn(1)
	fmt.Println(r.count, r.low, r.high)
}

func downwards() {
	table, sum := take(1), 0
	for i := year; i < year+len(table); i++ {
		churn(0)
		sum += table[year+len(table)-1-i].high
	}
	fmt.Println(sum)
}

func fromLastTurn() {
	previous, sum := &record{}, 0
	for t := range len(tables) {
		table := take(t)
		churn(0)
		sum += previous.count
		previous = &table[len(table)-1]
	}
	churn(1)
	fmt.Println(sum, previous.count, previous.low)
}

var cases = []func(){last, farOff, eitherTable, downwards, fromLastTurn}

// Indirect calls keep the addresses that one step had out of the next.
var steps = []func(){fill, func() { churn(0) }}

// CHECK: 3 0 7
// CHECK-NEXT: 2 0 7
// CHECK-NEXT: 3 1 7
// CHECK-NEXT: 28
// CHECK-NEXT: 3 3 1
func main() {
	for _, run := range cases {
		for _, step := range append(steps, run) {
			step()
		}
		size += runtime.NumGoroutine() - 1
		year += runtime.NumGoroutine() - 1
	}
}
