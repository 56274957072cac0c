// RUN: fgg emit --to=mlir --strategy=mono %s | fgg-opt --fg-simplify --fg-inline | FileCheck %s

package main

func count(n int) func(func(int) bool) {
	return func(yield func(int) bool) {
		for i := 0; i < n && yield(i); i++ {
		}
	}
}

func plain(n int) int { return n + 1 }

func guarded(f func()) {
	defer println()
	f()
}

// CHECK-LABEL: fg.func @pipeline(
// CHECK-NOT:   {{fg.call @count|fg.call_indirect|fg.closure}}
// CHECK:       fg.for
// CHECK-NOT:   {{fg.call @count|fg.call_indirect|fg.closure}}
// CHECK-LABEL: fg.func @kept(
func pipeline(n int) (sum int) {
	for i := range count(n) {
		sum += i
	}
	return sum
}

// The first call hides nothing, and the second needs its own frame.
// CHECK:       fg.call @plain(
// CHECK:       fg.call @guarded(
func kept(n int) {
	n = plain(n)
	guarded(func() { println(n) })
}

func main() { kept(pipeline(3)) }
