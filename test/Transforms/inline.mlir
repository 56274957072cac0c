// RUN: fgg-opt --fg-inline %s | FileCheck %s
// RUN: fgg-opt --fg-inline=budget=0 %s | FileCheck %s --check-prefix=TIGHT

fg.func @work() {
  fg.return
}

fg.func @apply(%f: !fg.func<()>) {
  fg.call_indirect %f() : (!fg.func<()>) -> ()
}

// Its `recover` has to stay in a frame of its own.
fg.func @guard(%f: !fg.func<()>) {
  %0 = fg.recover : !fg.interface<>
  fg.call_indirect %f() : (!fg.func<()>) -> ()
}

// CHECK-LABEL: fg.func @unknown(
// CHECK-NEXT:  fg.call @apply(
fg.func @unknown(%f: !fg.func<()>) {
  fg.call @apply(%f) : (!fg.func<()>) -> ()
  fg.call @unknown(%f) : (!fg.func<()>) -> ()
}

// CHECK-LABEL:   fg.func @main(
// CHECK-COUNT-2: fg.call @work(
// CHECK:         fg.call @guard(
//
// The first copy is free.
// TIGHT-LABEL: fg.func @main(
// TIGHT:       fg.call @work(
// TIGHT:       fg.call @apply(
fg.func @main() {
  %f = fg.func_ref @work : !fg.func<()>
  fg.call @apply(%f) : (!fg.func<()>) -> ()
  fg.call @apply(%f) : (!fg.func<()>) -> ()
  fg.call @guard(%f) : (!fg.func<()>) -> ()
  fg.call @unknown(%f) : (!fg.func<()>) -> ()
}
