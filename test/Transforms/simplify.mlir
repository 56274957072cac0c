// RUN: fgg-opt --fg-simplify %s | FileCheck %s

fg.type @Pair = !fg.struct<a: int, b: int>

// CHECK-LABEL: fg.func @fixedVariable(
// CHECK-NEXT:  fg.return %n
fg.func @fixedVariable(%n: !fg.int) -> !fg.int {
  %x = fg.var = %n : !fg.ptr<int>
  %0 = fg.load %x : !fg.ptr<int>
  fg.return %0 : !fg.int
}

// CHECK-LABEL: fg.func @changingVariable(
// CHECK:       %[[VALUE:.*]] = fg.load
// CHECK-NEXT:  fg.return %[[VALUE]]
fg.func @changingVariable(%n: !fg.int, %m: !fg.int, %c: !fg.bool) -> !fg.int {
  %x = fg.var = %n : !fg.ptr<int>
  fg.if %c {
    fg.store %m, %x : !fg.ptr<int>
  }
  %0 = fg.load %x : !fg.ptr<int>
  fg.return %0 : !fg.int
}

// CHECK-LABEL: fg.func @fieldOfLiteral(
// CHECK-NEXT:  fg.return %m
fg.func @fieldOfLiteral(%n: !fg.int, %m: !fg.int) -> !fg.int {
  %0 = fg.struct(%n, %m) : (!fg.int, !fg.int) -> !fg.named<@Pair>
  %1 = fg.field %0[1] : !fg.named<@Pair> -> !fg.int
  fg.return %1 : !fg.int
}

// CHECK-LABEL: fg.func @trueAssertion(
// CHECK-NEXT:  fg.return %n
fg.func @trueAssertion(%n: !fg.int) -> !fg.int {
  %0 = fg.to_interface %n : !fg.int to !fg.interface<>
  %1 = fg.assert %0 : !fg.interface<> to !fg.int
  fg.return %1 : !fg.int
}

// It panics, though nothing uses its result.
// CHECK-LABEL: fg.func @falseAssertion(
// CHECK:       fg.assert
fg.func @falseAssertion(%n: !fg.int) {
  %0 = fg.to_interface %n : !fg.int to !fg.interface<>
  %1 = fg.assert %0 : !fg.interface<> to !fg.bool
}

fg.func @main() {
  %n = fg.const 1 : !fg.int
  %c = fg.const true : !fg.bool
  %0 = fg.call @fixedVariable(%n) : (!fg.int) -> !fg.int
  %1 = fg.call @changingVariable(%n, %n, %c) : (!fg.int, !fg.int, !fg.bool) -> !fg.int
  %2 = fg.call @fieldOfLiteral(%n, %n) : (!fg.int, !fg.int) -> !fg.int
  %3 = fg.call @trueAssertion(%n) : (!fg.int) -> !fg.int
  fg.call @falseAssertion(%n) : (!fg.int) -> ()
}
