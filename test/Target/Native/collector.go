// RUN: %check-run -s mono -b native %s
// RUN: fgg build -o %t %s
// RUN: sh -c 'ulimit -v 1400000 && %t' | FileCheck %s

// What is reachable in any way outlives 2 GB of garbage, which does not pile up.
package main

import "fmt"

type Pair struct {
	number int
	last   *int
}

var (
	global   *Pair
	table    [1000]*int
	interior *int
	tail     []string
	byKey    = map[string][]int{}
	closure  func() int
	held     any
	garbage  []int
)

func pointTo(n int) *int { return &n }

func fill() {
	global = &Pair{1, pointTo(2)}
	table[999] = pointTo(3)
	large := make([]int, 100000)
	large[90000] = 4
	interior = &large[90000]
	tail = []string{"a", fmt.Sprint("b", 5)}[1:]
	byKey[fmt.Sprint("key", 6)] = []int{7}
	captured := pointTo(8)
	closure = func() int { return *captured }
	held = Pair{9, pointTo(10)}
}

func main() {
	fill()
	for i := 0; i < 4000000; i++ {
		garbage = make([]int, 1+i%128)
		if garbage[0] != 0 {
			panic("new memory is not zero")
		}
		garbage[0] = -1
		global = &Pair{global.number, global.last}
	}
	// CHECK: 1 2 3 4 [b5] map[key6:[7]] 8 10
	fmt.Println(global.number, *global.last, *table[999], *interior, tail, byKey, closure(),
		*held.(Pair).last)
}
