// RUN: fgg emit --to=mlir --strategy=mono %s | fgg-opt --convert-fg-to-llvm | FileCheck %s

package main

type Point struct {
	x, y  float64
	valid bool
}

// A struct is its scalars, and an interface is two words.
// CHECK-DAG: @main.small(%{{[^:]*}}: f64, %{{[^:]*}}: f64, %{{[^:]*}}: i1) -> !llvm.struct<(ptr, ptr)>
func small(p Point, _ struct{}) any { return p }

// A large value goes by address, and so does the place for a large result.
// CHECK-DAG: @main.large(%{{[^:]*}}: !llvm.ptr, %{{[^:]*}}: !llvm.ptr) -> i64
func large(a [100]int) ([100]int, int) { return a, 0 }

func main() {
	small(Point{}, struct{}{})
	large([100]int{})
}
