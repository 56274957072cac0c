// RUN: fgg-translate --fg-to-fg --split-input-file --verify-diagnostics %s | FileCheck %s

fg.type @Rep = !fg.struct<id: int>

// CHECK:      func (this Rep) tryCast(x Any) Any {
// CHECK-NEXT:   x.(Rep);
// CHECK-NEXT:   if this != x.(Rep) { panic };
// CHECK-NEXT:   return x
// CHECK-NEXT: };
fg.func @Rep.tryCast(%this: !fg.named<@Rep>, %x: !fg.interface<>) -> !fg.interface<> method "tryCast" {
  %0 = fg.assert %x : !fg.interface<> to !fg.named<@Rep>
  %1 = fg.assert or_zero %x : !fg.interface<> to !fg.named<@Rep>
  %2 = fg.compare ne %this, %1 : !fg.named<@Rep>
  fg.if %2 {
    %nil = fg.zero : !fg.interface<>
    fg.panic %nil : !fg.interface<>
  }
  fg.return %x : !fg.interface<>
}

// -----

fg.func @main() {
  // expected-error @+1 {{'fg.for' has no form in FG}}
  fg.for do {
  }
}

// -----

// expected-error @+1 {{'fg.type' with the type []int has no form in FG}}
fg.type @List = !fg.struct<items: !fg.slice<int>>

// -----

// expected-error @+1 {{'fg.func' without a body or without exactly one result has no form in FG}}
fg.func @helper() {
  fg.return
}

// -----

// CHECK: func (this Functions) same(n int) int { return Functions{}.same(n) };
fg.func @same(%n: !fg.int) -> !fg.int {
  %0 = fg.call @same(%n) : (!fg.int) -> !fg.int
  fg.return %0 : !fg.int
}
