// RUN: %check-run -s mono -b native --exit=2 %s

package main

import "fmt"

type Code int
type Label string
type Fault struct{}
type Named struct{}

func (Fault) Error() string  { return "two\nlines" }
func (Named) String() string { return "named" }

func main() {
	// CHECK:      out
	// CHECK-NEXT: err 1.5 true -3
	// CHECK-NEXT: out again
	fmt.Println("out")
	println("err", 1.5, true, int8(-3))
	fmt.Println("out again")

	// CHECK-NEXT: panic: first [recovered]
	// CHECK-NEXT: panic: 2.5 [recovered, repanicked]
	// CHECK-NEXT: panic: main.Code(7)
	// CHECK-NEXT: panic: main.Label("x")
	// CHECK-NEXT: panic: two
	// CHECK-NEXT: lines
	// CHECK-NEXT: panic: named
	// CHECK-NEXT: panic: ([]int) 0x{{[0-9a-f]+}}
	for _, value := range []any{[]int{}, Named{}, Fault{}, Label("x"), Code(7)} {
		defer func(value any) { panic(value) }(value)
	}
	defer func() { panic(recover()) }()
	defer func() { recover(); panic(2.5) }()
	panic("first")
}
