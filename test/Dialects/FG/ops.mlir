// Every op parses, type-checks and prints as it was written.
// RUN: fgg-opt %s --verify-roundtrip | fgg-opt | FileCheck %s
// RUN: fgg-opt %s --emit-bytecode | fgg-opt | FileCheck %s

fg.type @Point = !fg.struct<x: int, y: int>
fg.type @Shape = !fg.interface<X: !fg.func<() -> int>>

// CHECK: fg.global @count : !fg.int{{$}}
fg.global @count : !fg.int
// CHECK: fg.global constant @answer : !fg.int {
fg.global constant @answer : !fg.int {
  %0 = fg.const 42 : !fg.int
  fg.yield %0 : !fg.int
}

// CHECK: fg.func @fmt.Sprint(!fg.slice<any>...) -> !fg.string package "fmt"
fg.func @fmt.Sprint(!fg.slice<any>...) -> !fg.string package "fmt"
// CHECK: fg.func @setup() init {
fg.func @setup() init {}

// CHECK-LABEL: fg.func @Point.X(%p: !fg.named<@Point>) -> !fg.int method "X" {
fg.func @Point.X(%p: !fg.named<@Point>) -> !fg.int method "X" {
  // CHECK-NEXT: %[[X:.*]] = fg.field %p[0] : !fg.named<@Point> -> !fg.int
  %0 = fg.field %p[0] : !fg.named<@Point> -> !fg.int
  // CHECK-NEXT: fg.return %[[X]] : !fg.int
  fg.return %0 : !fg.int
}

// CHECK-LABEL: fg.func @constants
fg.func @constants() {
  // CHECK-NEXT: fg.const -128 : !fg.int8
  %0 = fg.const -128 : !fg.int8
  // CHECK-NEXT: fg.const 18446744073709551615 : !fg.uint64
  %1 = fg.const 18446744073709551615 : !fg.uint64
  // CHECK-NEXT: fg.const float 5.000000e-01 : !fg.float32
  %2 = fg.const float 0.5 : !fg.float32
  // CHECK-NEXT: fg.const float 0x7FF0000000000000 : !fg.float64
  %3 = fg.const float 0x7FF0000000000000 : !fg.float64
  // CHECK-NEXT: fg.const "a\0A" : !fg.string
  %4 = fg.const "a\n" : !fg.string
  // CHECK-NEXT: fg.const true : !fg.bool
  %5 = fg.const true : !fg.bool
  // CHECK-NEXT: fg.zero : !fg.ptr<int>
  %6 = fg.zero : !fg.ptr<int>
}

// CHECK-LABEL: fg.func @values
fg.func @values(%n: !fg.int, %u: !fg.uint8, %s: !fg.named<@Shape>) {
  // CHECK-NEXT: fg.binary shl %n, %u : !fg.int, !fg.uint8
  %0 = fg.binary shl %n, %u : !fg.int, !fg.uint8
  // CHECK-NEXT: fg.unary complement %n : !fg.int
  %1 = fg.unary complement %n : !fg.int
  // CHECK-NEXT: fg.compare le %n, %n : !fg.int
  %2 = fg.compare le %n, %n : !fg.int
  // CHECK-NEXT: fg.is_nil %s : !fg.named<@Shape>
  %3 = fg.is_nil %s : !fg.named<@Shape>
  // CHECK-NEXT: fg.convert %n : !fg.int to !fg.float64
  %4 = fg.convert %n : !fg.int to !fg.float64
  // CHECK-NEXT: %[[P:.*]] = fg.struct(%n, %n) : (!fg.int, !fg.int) -> !fg.named<@Point>
  %5 = fg.struct(%n, %n) : (!fg.int, !fg.int) -> !fg.named<@Point>
  // CHECK-NEXT: fg.to_interface %[[P]] : !fg.named<@Point> to !fg.named<@Shape>
  %6 = fg.to_interface %5 : !fg.named<@Point> to !fg.named<@Shape>
  // CHECK-NEXT: fg.assert or_zero %s : !fg.named<@Shape> to !fg.named<@Point>
  %7 = fg.assert or_zero %s : !fg.named<@Shape> to !fg.named<@Point>
  // CHECK-NEXT: fg.try_assert %s : !fg.named<@Shape> to !fg.int
  %8, %9 = fg.try_assert %s : !fg.named<@Shape> to !fg.int
  // CHECK-NEXT: %[[B:.*]] = fg.box %n : !fg.int
  %10 = fg.box %n : !fg.int
  // CHECK-NEXT: fg.unbox %[[B]] : !fg.int
  %11 = fg.unbox %10 : !fg.int
  // CHECK-NEXT: fg.sequence(%n) : (!fg.int) -> !fg.array<2, int>
  %12 = fg.sequence(%n) : (!fg.int) -> !fg.array<2, int>
}

// CHECK-LABEL: fg.func @memory
fg.func @memory(%n: !fg.int, %p: !fg.ptr<@Point>, %s: !fg.slice<int>, %m: !fg.map<int, int>) {
  // CHECK-NEXT: %sum = fg.var "sum" = %n : !fg.ptr<int>
  %0 = fg.var "sum" = %n : !fg.ptr<int>
  // CHECK-NEXT: fg.load %sum : !fg.ptr<int>
  %1 = fg.load %0 : !fg.ptr<int>
  // CHECK-NEXT: fg.store %n, %sum : !fg.ptr<int>
  fg.store %n, %0 : !fg.ptr<int>
  // CHECK-NEXT: fg.global_addr @count : !fg.ptr<int>
  %2 = fg.global_addr @count : !fg.ptr<int>
  // CHECK-NEXT: fg.field_addr %p[1] : !fg.ptr<@Point> -> !fg.ptr<int>
  %3 = fg.field_addr %p[1] : !fg.ptr<@Point> -> !fg.ptr<int>
  // CHECK-NEXT: fg.index_addr %s[%n] : !fg.slice<int> -> !fg.ptr<int>
  %4 = fg.index_addr %s[%n] : !fg.slice<int> -> !fg.ptr<int>
  // CHECK-NEXT: fg.index %s[%n] : !fg.slice<int> -> !fg.int
  %5 = fg.index %s[%n] : !fg.slice<int> -> !fg.int
  // CHECK-NEXT: fg.slice %s[low %n high %n max %n] : !fg.slice<int> -> !fg.slice<int>
  %6 = fg.slice %s[low %n high %n max %n] : !fg.slice<int> -> !fg.slice<int>
  // CHECK-NEXT: fg.len %m : !fg.map<int, int>
  %7 = fg.len %m : !fg.map<int, int>
  // CHECK-NEXT: fg.cap %s : !fg.slice<int>
  %8 = fg.cap %s : !fg.slice<int>
  // CHECK-NEXT: fg.make(%n, %n) : !fg.slice<int>
  %9 = fg.make(%n, %n) : !fg.slice<int>
  // CHECK-NEXT: fg.append %s(%n) : !fg.slice<int>, !fg.int
  %10 = fg.append %s(%n) : !fg.slice<int>, !fg.int
  // CHECK-NEXT: fg.append_all %s, %s : !fg.slice<int>, !fg.slice<int>
  %11 = fg.append_all %s, %s : !fg.slice<int>, !fg.slice<int>
  // CHECK-NEXT: fg.copy %s, %s : !fg.slice<int>, !fg.slice<int>
  %12 = fg.copy %s, %s : !fg.slice<int>, !fg.slice<int>
  // CHECK-NEXT: fg.clear %s : !fg.slice<int>
  fg.clear %s : !fg.slice<int>
  // CHECK-NEXT: fg.map_lookup %m[%n] : !fg.map<int, int>, !fg.int -> !fg.int
  %13, %14 = fg.map_lookup %m[%n] : !fg.map<int, int>, !fg.int -> !fg.int
  // CHECK-NEXT: fg.map_store %m[%n] = %n : !fg.map<int, int>, !fg.int, !fg.int
  fg.map_store %m[%n] = %n : !fg.map<int, int>, !fg.int, !fg.int
  // CHECK-NEXT: fg.map_delete %m[%n] : !fg.map<int, int>, !fg.int
  fg.map_delete %m[%n] : !fg.map<int, int>, !fg.int
}

// CHECK-LABEL: fg.func @calls
fg.func @calls(%p: !fg.named<@Point>, %s: !fg.named<@Shape>) {
  // CHECK-NEXT: fg.call defer @Point.X(%p) : (!fg.named<@Point>) -> ()
  fg.call defer @Point.X(%p) : (!fg.named<@Point>) -> ()
  // CHECK-NEXT: fg.invoke %s "X"() : (!fg.named<@Shape>) -> !fg.int
  %0 = fg.invoke %s "X"() : (!fg.named<@Shape>) -> !fg.int
  // CHECK-NEXT: %[[F:.*]] = fg.func_ref @Point.X : !fg.func<(@Point) -> int>
  %1 = fg.func_ref @Point.X : !fg.func<(@Point) -> int>
  // CHECK-NEXT: fg.call_indirect %[[F]](%p)
  %2 = fg.call_indirect %1(%p) : (!fg.func<(@Point) -> int>, !fg.named<@Point>) -> !fg.int
  // CHECK-NEXT: fg.closure (%x: !fg.int) -> !fg.int {
  %3 = fg.closure (%x: !fg.int) -> !fg.int {
    // CHECK-NEXT: %[[R:.*]] = fg.recover : !fg.interface<>
    %4 = fg.recover : !fg.interface<>
    // CHECK-NEXT: fg.recover defer : !fg.interface<>
    %later = fg.recover defer : !fg.interface<>
    // CHECK-NEXT: fg.panic %[[R]] : !fg.interface<>
    fg.panic %4 : !fg.interface<>
  }
}

// CHECK-LABEL: fg.func @statements
fg.func @statements(%c: !fg.bool, %text: !fg.string) -> !fg.int {
  // CHECK-NEXT: fg.label "top"
  fg.label "top"
  // CHECK-NEXT: fg.logical or %c {
  %0 = fg.logical or %c {
    fg.yield %c : !fg.bool
  }
  // CHECK: fg.for "outer" while {
  fg.for "outer" while {
    fg.yield %c : !fg.bool
  // CHECK: } do {
  } do {
    // CHECK-NEXT: fg.range %text : !fg.string as (%i: !fg.int, %r: !fg.int32) {
    fg.range %text : !fg.string as (%i: !fg.int, %r: !fg.int32) {
      // CHECK-NEXT: fg.continue "outer"
      fg.continue "outer"
    }
  // CHECK: } post {
  } post {
    // CHECK-NEXT: fg.print line %c : !fg.bool
    fg.print line %c : !fg.bool
  }
  // CHECK: fg.switch {
  fg.switch {
    // CHECK-NEXT: fg.case when {
    fg.case when {
      fg.yield %c : !fg.bool
    } do {
      // CHECK: fg.fallthrough
      fg.fallthrough
    }
    // CHECK: fg.case do {
    fg.case do {
      // CHECK-NEXT: fg.break
      fg.break
    }
  }
  // CHECK: fg.block {
  fg.block {}
  // CHECK: fg.if %c {
  fg.if %c {
    // CHECK-NEXT: fg.goto "top"
    fg.goto "top"
  // CHECK-NEXT: } else {
  } else {
    // CHECK-NEXT: fg.unreachable
    fg.unreachable
  }
}
