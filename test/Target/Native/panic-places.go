// A panic names the line that raised it, however the code was copied or inlined.

// DEFINE: %{each} = index nil method assert generic divide store hash compare closure explicit
// DEFINE: %{flags} =
// DEFINE: %{prefixes} = CHECK,NAMED
// DEFINE: %{check} = fgg build --verify-each %{flags} -o %t %s \
// DEFINE:   && sh -c 'for each in %{each}; do %t $each 2>&1 | grep -A2 -e ^goroutine; done; true' \
// DEFINE:   | FileCheck %s --check-prefixes=%{prefixes}

// RUN: %{check}
// REDEFINE: %{flags} = -O0
// RUN: %{check}
// REDEFINE: %{flags} = -g
// RUN: %{check}
// REDEFINE: %{prefixes} = CHECK
// REDEFINE: %{flags} = --strategy=dict
// RUN: %{check}

// RUN: fgg build --backend=go -o %t %s && not %t generic 2>&1 | FileCheck %s --check-prefix=GO
// RUN: fgg build --backend=go --strategy=mono -o %t %s && not %t divide 2>&1 \
// RUN:   | FileCheck %s --check-prefix=DIVIDE

package main

import "os"

type List[T any] struct{ items []T }
type Shape interface{ Area() int }
type Square struct{ side int }

func (s Square) Area() int { return s.side * s.side }

// NAMED: main.List[string].At(...)
// CHECK: panic-places.go:[[@LINE+1]]{{$}}
func (l List[T]) At(i int) T { return l.items[i] }

func side(first, second *Square) int {
	sum := first.side
	// NAMED: main.side(...)
	// CHECK: panic-places.go:[[@LINE+1]]{{$}}
	return sum + second.side
}

func area(shapes ...Shape) (sum int) {
	for _, shape := range shapes {
		// CHECK: panic-places.go:[[@LINE+1]]{{$}}
		sum += shape.Area()
	}
	return sum
}

// CHECK: panic-places.go:[[@LINE+1]]{{$}}
func toInt(x any) int { return x.(int) }

func toList[T any](x any) List[T] {
	// NAMED: main.toList[int](...)
	// CHECK: panic-places.go:[[@LINE+2]]{{$}}
	// GO: panic-places.go:[[@LINE+1]]{{$| }}
	return x.(List[T])
}

func apply(f func() int) int { return f() }

func main() {
	zero := len(os.Args) - 2
	var table map[any]int
	var slice any = os.Args
	switch os.Args[1] {
	case "index":
		println(List[int]{[]int{1}}.At(zero), List[string]{}.At(zero))
	case "nil":
		println(side(&Square{}, nil))
	case "method":
		println(area(Square{}, nil))
	case "assert":
		println(toInt(slice))
	case "generic":
		println(len(toList[bool](List[bool]{}).items), len(toList[int](List[bool]{}).items))
	case "divide":
		// CHECK: panic-places.go:[[@LINE+2]]{{$}}
		// DIVIDE: panic-places.go:[[@LINE+1]]{{$| }}
		println(1 / zero)
	case "store":
		// CHECK: panic-places.go:[[@LINE+1]]{{$}}
		table[1] = 1
	case "hash":
		// CHECK: panic-places.go:[[@LINE+1]]{{$}}
		println(table[slice])
	case "compare":
		// CHECK: panic-places.go:[[@LINE+1]]{{$}}
		println(slice == any(os.Args))
	case "closure":
		println(apply(func() int {
			// NAMED: main.main.func1(...)
			// CHECK: panic-places.go:[[@LINE+1]]{{$}}
			return 1 << (zero - 1)
		}))
	case "explicit":
		// NAMED: main.main(...)
		// CHECK: panic-places.go:[[@LINE+1]]{{$}}
		panic("stop")
	}
}
