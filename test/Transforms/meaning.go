// What the optimisations know of a value must hold on every path to it.
// RUN: %check-run %s -s auto,dict -b native --like-go
// RUN: %check-run %s -s auto -b go --like-go
// RUN: fgg run --pass-pipeline=fgg-mono,fg-optimize --backend=go %s > %t.optimised
// RUN: go run %s | diff - %t.optimised

package main

import (
	"fmt"
	"iter"
	"slices"
)

type Op struct {
	apply func(int) int
	name  string
}

type Named func(int) int

func (n Named) Twice(x int) int { return n(n(x)) }

type Twicer interface{ Twice(int) int }

type Adder struct{ by int }

func (a Adder) Twice(x int) int { return x + 2*a.by }

type Wrapper struct{ Twicer }

func inc(x int) int { return x + 1 }
func neg(x int) int { return -x }

func overwrite[T any](target *T, value T) { *target = value }

// Each way of changing a field that holds a function.
func fields() {
	op := &Op{inc, "inc"}
	overwrite(op, Op{neg, "neg"})
	fmt.Println(op.apply(1), op.name)

	type Slot struct{ f func(int) int }
	slot := &Slot{inc}
	overwrite(&slot.f, func(x int) int { return x * 7 })
	fmt.Println(slot.f(1))

	type Cell struct{ f func(int) int }
	type Twin Cell
	cell := &Cell{inc}
	(*Twin)(cell).f = func(x int) int { return x * 8 }
	fmt.Println(cell.f(1))

	type Row struct{ f func(int) int }
	rows := [1]Row{{inc}}
	copy(rows[:], []Row{{func(x int) int { return x * 9 }}})
	fmt.Println(rows[0].f(1))
}

// Functions that reach a call through containers and interfaces.
func containers() {
	table := map[string]func(int) int{"neg": neg}
	var held any = func(x int) int { return x * 10 }
	all := append([]func(int) int{inc}, table["neg"], held.(func(int) int), Adder{3}.Twice)
	for _, f := range all {
		fmt.Print(f(5), " ")
	}
	for _, t := range []Twicer{Named(inc), Wrapper{Adder{4}}, &Wrapper{Named(neg)}} {
		fmt.Print(t.Twice(5), Twicer.Twice(t, 6), " ")
	}
	fmt.Println()
}

func find(seq iter.Seq[int], wanted func(int) bool) int {
	for x := range seq {
		if wanted(x) {
			return x
		}
	}
	return -1
}

func each(n int, visit func(int)) {
	i := 0
again:
	if i < n {
		visit(i)
		i++
		goto again
	}
}

func newCounter() *int { return new(int) }

// Inlined code keeps its returns, labels and fresh variables.
func inlining() {
	numbers := slices.Values([]int{1, 4, 9})
	fmt.Println(find(numbers, func(x int) bool { return x > 2 }), find(numbers, func(int) bool { return false }))
	var counters []*int
	each(2, func(i int) {
		each(2, func(j int) {
			counter := newCounter()
			*counter += 2*i + j
			counters = append(counters, counter)
		})
	})
	for _, counter := range counters {
		fmt.Print(*counter, " ")
	}
	fmt.Println()
}

func call(f func()) { f() }

// Only a function that is itself deferred may recover.
func recovering() {
	defer func() { fmt.Println("outer", recover()) }()
	defer call(func() { fmt.Println("inner", recover()) })
	defer func() { call(func() { fmt.Println("deeper", recover()) }) }()
	var missing func()
	call(missing)
}

func main() {
	fields()
	containers()
	inlining()
	recovering()
}
