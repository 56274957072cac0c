// Run-time errors have Go's types.
// RUN: %check-run %s -s mono,dict --like-go
// RUN: %check-go %s

package main

import (
	"errors"
	"fmt"
	"math"
	"math/bits"
	"runtime"
)

type Box[T any] struct{ v T }

func try(f func()) {
	defer func() {
		err := recover().(runtime.Error)
		var assertion *runtime.TypeAssertionError
		if _, isNil := err.(*runtime.PanicNilError); isNil {
			fmt.Printf("%T\n", err)
		} else {
			fmt.Printf("%T %v %v\n", err, errors.As(err, &assertion), err)
		}
	}()
	f()
}

func cast[T any](x any)       { _ = x.(T) }
func count[K comparable](k K) { map[K]int{}[k]++ }

var empty = []any{new([0]int), new([0]int)}

func main() {
	var (
		none   []int
		table  map[any]int
		closed chan int
		held   any = Box[[]int]{}
		zero   int
	)
	try(func() { _ = none[zero] })
	try(func() { _ = 1 / zero })
	try(func() { table[1] = 1 })
	try(func() { _ = table[any(none)] })
	try(func() { close(closed) })
	try(func() { panic(nil) })
	try(func() { bits.Div64(uint64(zero+2), 0, 1) })
	try(func() { _ = held == held })
	try(func() { _ = any(zero).(error) })
	try(func() { cast[Box[int]](held) })
	try(func() { cast[string](nil) })
	try(func() { count(held) })
	count(1)
	type local int
	held = local(0)
	try(func() { type local int; _ = held.(local) })
	try(func() { type local int; cast[local](held) })

	numbers := map[float64]int{math.NaN(): 1, 2: 2}
	boxes := map[any]int{Box[float64]{math.NaN()}: 1}
	clear(numbers)
	clear(boxes)
	fmt.Println(len(numbers), len(boxes), empty[0] == empty[1])
}
