// Other dialects and their attributes pass through a strategy.
// RUN: fgg-opt --allow-unregistered-dialect --fgg-mono %s | FileCheck %s
// RUN: fgg-opt --allow-unregistered-dialect --fgg-dict %s | FileCheck %s
// RUN: fgg-opt --allow-unregistered-dialect --fgg-hybrid %s | FileCheck %s
// RUN: fgg-opt --allow-unregistered-dialect --fgg-instantiate --fgg-auto %s | FileCheck %s

// CHECK: module attributes {my.profile = "p"}
module attributes {my.profile = "p"} {
  // CHECK: "my.table"() {entry = @listed}
  "my.table"() {entry = @listed} : () -> ()
  // CHECK: fg.func @listed(%{{.*}}: i32)
  fg.func @listed(%n: i32) {
    fg.return
  }

  // CHECK: fg.func @Id{{.*}} attributes {my.hot}
  fgg.func @Id[T: any](%x: !fgg.param<T>) -> !fgg.param<T> attributes {my.hot} {
    // CHECK:      "my.loop"
    // CHECK-NEXT: ^bb0(%[[EACH:.*]]: !fg.{{[a-z<4>]+}}):
    // CHECK-NEXT: "my.jump"(%[[EACH]])[^bb1]
    "my.loop"(%x) ({
    ^bb0(%each: !fgg.param<T>):
      "my.jump"(%each)[^bb1] : (!fgg.param<T>) -> ()
    ^bb1:
      "my.end"() : () -> ()
    }) : (!fgg.param<T>) -> ()
    fg.return %x : !fgg.param<T>
  }

  // CHECK: fg.func @main
  fg.func @main() {
    // CHECK: arith.constant 1
    %0 = arith.constant 1 : i64
    // CHECK: unrealized_conversion_cast
    %1 = builtin.unrealized_conversion_cast %0 : i64 to !fg.int
    // CHECK: fg.call @Id{{.*}} {my.count = 100 : i64}
    %2 = fgg.call @Id[int](%1) {my.count = 100} : (!fg.int) -> !fg.int
    %3 = fg.const "a" : !fg.string
    %4 = fgg.call @Id[string](%3) : (!fg.string) -> !fg.string
  }
}
