// RUN: fgg-opt --canonicalize --cse %s | FileCheck %s

// CHECK-LABEL: fg.func @wraps(
// CHECK-DAG:   %[[SUM:.*]] = fg.const -56 : !fg.int8
// CHECK-DAG:   %[[HUGE:.*]] = fg.const 18446744073709551615 : !fg.uint64
// CHECK-DAG:   %[[SHIFTED:.*]] = fg.const -1 : !fg.int8
// CHECK:       fg.return %[[SUM]], %[[HUGE]], %[[SHIFTED]]
fg.func @wraps() -> (!fg.int8, !fg.uint64, !fg.int8) {
  %0 = fg.const 100 : !fg.int8
  %sum = fg.binary add %0, %0 : !fg.int8, !fg.int8
  %1 = fg.const 0 : !fg.uint64
  %huge = fg.unary complement %1 : !fg.uint64
  %shifted = fg.binary shr %sum, %huge : !fg.int8, !fg.uint64
  fg.return %sum, %huge, %shifted : !fg.int8, !fg.uint64, !fg.int8
}

// Only what may panic stays without a use.
// CHECK-LABEL: fg.func @unused(
// CHECK-NEXT:  fg.const 0
// CHECK-NEXT:  fg.binary div
// CHECK-NEXT:  fg.binary shl
// CHECK-NEXT:  fg.compare eq %a
// CHECK-NEXT:  fg.load %p
// CHECK-NEXT:  }
fg.func @unused(%n: !fg.int, %a: !fg.interface<>, %p: !fg.ptr<int>) {
  %zero = fg.const 0 : !fg.int
  %0 = fg.binary div %zero, %zero : !fg.int, !fg.int
  %1 = fg.binary shl %zero, %n : !fg.int, !fg.int
  %2 = fg.compare eq %a, %a : !fg.interface<>
  %3 = fg.load %p : !fg.ptr<int>
  %4 = fg.binary mul %n, %n : !fg.int, !fg.int
  %5 = fg.compare eq %n, %n : !fg.int
}

// CHECK-LABEL: fg.func @loads(
// CHECK:       %[[FIRST:.*]] = fg.load
// CHECK-NEXT:  fg.store
// CHECK-NEXT:  %[[LAST:.*]] = fg.load
// CHECK-NEXT:  fg.print %[[FIRST]], %[[FIRST]], %[[LAST]]
fg.func @loads(%n: !fg.int) {
  %x = fg.var : !fg.ptr<int>
  %0 = fg.load %x : !fg.ptr<int>
  %1 = fg.load %x : !fg.ptr<int>
  fg.store %n, %x : !fg.ptr<int>
  %2 = fg.load %x : !fg.ptr<int>
  fg.print %0, %1, %2 : !fg.int, !fg.int, !fg.int
}

// CHECK-LABEL: fg.func @decided(
// CHECK-NEXT:  fg.block {
// CHECK-NEXT:  fg.call @loads(%n)
// CHECK-NEXT:  }
// CHECK-NEXT:  }
fg.func @decided(%n: !fg.int) {
  %a = fg.const "a" : !fg.string
  %b = fg.const "b" : !fg.string
  %less = fg.compare lt %a, %b : !fg.string
  fg.if %less {
    %f = fg.func_ref @loads : !fg.func<(int)>
    %box = fg.box %n : !fg.int
    %0 = fg.unbox %box : !fg.int
    fg.call_indirect %f(%0) : (!fg.func<(int)>, !fg.int) -> ()
  } else {
    fg.print %a : !fg.string
  }
}

// A nil interface fails even an assertion to its own type.
// CHECK-LABEL: fg.func @mayBeNil(
// CHECK:       fg.assert
fg.func @mayBeNil(%a: !fg.interface<>) {
  %0 = fg.to_interface %a : !fg.interface<> to !fg.interface<>
  %1 = fg.assert %0 : !fg.interface<> to !fg.interface<>
}
