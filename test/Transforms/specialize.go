// RUN: fgg emit --to=mlir --strategy=mono %s -o %t.mlir
// RUN: fgg-opt --fg-simplify --fg-specialize %t.mlir | FileCheck %s
// RUN: fgg-opt --fg-simplify --fg-specialize=budget=0 %t.mlir | FileCheck %s --check-prefix=TIGHT

package main

func up(n int) int   { return n + 1 }
func down(n int) int { return n - 1 }

// Each copy calls itself.
// CHECK:      fg.func @repeat.1(
// CHECK:      fg.call @repeat.1(
// CHECK:      fg.func @repeat.2(
// CHECK:      fg.call @repeat.2(
func repeat(f func(int) int, times int) int {
	if times == 0 {
		return 0
	}
	return f(repeat(f, times-1))
}

// CHECK-LABEL: fg.func @main(
// CHECK:       fg.call @repeat.1(
// CHECK:       fg.call @repeat.2(
// CHECK:       fg.call @repeat.1(
//
// TIGHT-LABEL: fg.func @main(
// TIGHT:       fg.call @repeat.1(
// TIGHT:       fg.call @repeat(
func main() { println(repeat(up, 1), repeat(down, 2), repeat(up, 3)) }
