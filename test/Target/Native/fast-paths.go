// Cases at the edge of what compiled code decides without the runtime.
// RUN: %check-run %s -s auto -b native

package main

import (
	"fmt"
	"math"
)

func try(body func() any) {
	defer func() {
		if failure := recover(); failure != nil {
			fmt.Println(failure)
		}
	}()
	fmt.Println(body())
}

var values = []any{nil, 1, int8(1), math.NaN(), math.Copysign(0, -1), 0.0, new(int), func() {}}

type (
	marked[T any]   struct{}
	unmarked[T any] struct{}
)

func (marked[T]) mark() {}

func four[T any]() []any {
	return []any{marked[T]{}, unmarked[T]{}, &marked[T]{}, &unmarked[T]{}}
}

func sixteen[T any]() []any {
	return append(append(four[T](), four[[]T]()...), append(four[*T](), four[chan T]()...)...)
}

var (
	bytes        = make([]byte, 300)
	small  int8  = 120
	medium uint8 = 250
)

func main() {
	// CHECK:      true false false true true
	fmt.Println(values[0] == any(nil), values[1] == values[2], values[3] == values[3],
		values[4] == values[5], values[6] == values[6])
	// CHECK-NEXT: runtime error: comparing uncomparable type func()
	try(func() any { return values[7] == values[7] })

	// There are more types than the answers that an assertion remembers.
	all := append(append(sixteen[int](), sixteen[string]()...), append(sixteen[bool](), nil, nil)...)
	wrong := 0
	for range 3 {
		for index, each := range all {
			if _, ok := each.(interface{ mark() }); ok != (index%2 == 0 && each != nil) {
				wrong++
			}
		}
	}
	// CHECK-NEXT: 0
	fmt.Println(wrong)

	// CHECK-NEXT: 7 250
	fmt.Println(len(bytes[small:small+7]), len(bytes[medium-250:medium]))
	// CHECK-NEXT: runtime error: slice bounds out of range [:-128]
	try(func() any { return len(bytes[small : small+8]) })
	// CHECK-NEXT: runtime error: slice bounds out of range [250:2]
	try(func() any { return len(bytes[medium : medium+8]) })
}
