// RUN: fgg-translate --import-fgg %s | FileCheck %s --implicit-check-not=@fmt.Sprintf
package main

import "fmt"

type Point struct{ x, y float64 }

type Path []Point

// CHECK-LABEL: fg.func @read(
// CHECK-NEXT: %[[INDEX:.*]] = fg.convert %i : !fg.uint8 to !fg.int
// CHECK-NEXT: %[[POINT:.*]] = fg.index_addr %path[%[[INDEX]]]
// CHECK-NEXT: %[[Y:.*]] = fg.field_addr %[[POINT]][1]
// CHECK-NEXT: fg.load %[[Y]]
// CHECK-NEXT: fg.const 2 : !fg.float64
func read(path Path, i uint8) float64 { return path[i].y * 2.0 }

// CHECK-LABEL: fg.func @assigned(
// CHECK-NEXT: fg.var "n" = %n
// CHECK-NOT: fg.var
func assigned(n, kept int) { n = kept }

// CHECK-LABEL: fgg.func @size
// CHECK-NEXT: %[[CORE:.*]] = fg.convert %s : !fgg.param<S> to !fg.slice<int>
// CHECK-NEXT: fg.len %[[CORE]]
func size[S ~[]int](s S) int { return len(s) }

// CHECK-LABEL: fg.func @variadic(
// CHECK: %[[NIL:.*]] = fg.is_nil %path
// CHECK-NEXT: %[[ARG:.*]] = fg.to_interface %[[NIL]]
// CHECK-NEXT: %[[ALL:.*]] = fg.sequence(%[[ARG]])
// CHECK-NEXT: fg.call @fmt.Println(%[[ALL]])
func variadic(path Path) { fmt.Println(path == nil) }

// CHECK-LABEL: fg.func @jumps(
// CHECK-NEXT: fg.goto "end"
// CHECK-NEXT: fg.block {
// CHECK: fg.label "end"
func jumps() {
	goto end
	println(1)
end:
}
