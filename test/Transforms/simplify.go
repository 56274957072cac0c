// RUN: fgg emit --to=mlir --strategy=mono %s | fgg-opt --fg-simplify | FileCheck %s

package main

type Shape interface{ Area() int }

type Square struct{ side int }

func (s *Square) Area() int { return s.side * s.side }

type Counter struct{ count int }

func bump(c *Counter) { c.count++ }

func double(n int) int { return 2 * n }

// CHECK-LABEL: fg.func @knownType(
// CHECK-NOT:   fg.invoke
// CHECK:       fg.call @{{.*}}Area
func knownType(n int) int {
	var shape Shape = &Square{n}
	return shape.Area()
}

// CHECK-LABEL: fg.func @knownFunction(
// CHECK-NEXT:  fg.call @double(
func knownFunction(n int) int {
	f := double
	return f(n)
}

// CHECK-LABEL: fg.func @knownAssertion(
// CHECK-NOT:   fg.assert
// CHECK:       fg.return
func knownAssertion(n int) int { return any(n).(int) }

// Nothing assigns to a Square's side, so the callee cannot have changed it.
// CHECK-LABEL: fg.func @fixedField(
// CHECK-NOT:   fg.load
// CHECK:       fg.return
func fixedField(n int) int {
	s := &Square{n}
	return s.Area() + s.side
}

// CHECK-LABEL: fg.func @changingField(
// CHECK:       fg.call @bump(
// CHECK:       fg.load
func changingField(n int) int {
	c := &Counter{n}
	bump(c)
	return c.count
}

func main() {
	println(knownType(1), knownFunction(2), knownAssertion(3), fixedField(4), changingField(5))
}
