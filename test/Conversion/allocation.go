// RUN: fgg emit --to=mlir --strategy=mono %s | fgg-opt --convert-fg-to-llvm | FileCheck %s

package main

type Pair struct{ a, b int }

var (
	address *int
	held    any
)

func add(to *int, n int) { *to += n }

func sum(numbers ...int) (total int) {
	for _, n := range numbers {
		add(&total, n)
	}
	return
}

func apply(f func()) { f() }

// Calls and closures that do not keep an address leave it on the stack.
// CHECK-LABEL: llvm.func internal @main.local(
// CHECK-NOT:   @fggAllocate
// CHECK:       llvm.return
func local(n int) int {
	pair := &Pair{n, n}
	add(&pair.b, sum(n, 2))
	apply(func() { n++ })
	return pair.b + n
}

// What fits a word needs no memory in an interface, and nor does a constant.
// CHECK-LABEL: llvm.func internal @main.direct(
// CHECK-NOT:   @fggAllocate
// CHECK:       llvm.return
func direct(n int, f float32) {
	held = n
	held = struct{ x, y float32 }{f, f}
	held = struct{}{}
	held = "constant"
}

// The collector need not scan an object without pointers.
// CHECK-LABEL: llvm.func internal @main.escaping(
// CHECK-DAG:   %[[SIZE:.*]] = llvm.mlir.constant(16 : i64)
// CHECK-DAG:   %[[NO:.*]] = llvm.mlir.constant(0 : i64)
// CHECK:       llvm.call @fggAllocate(%[[SIZE]], %[[NO]])
func escaping() {
	var pair Pair
	address = &pair.a
}

func main() {
	local(1)
	direct(1, 2)
	escaping()
}
