// A read or a check stays on its side of a call, which Go alone does not ensure.
// RUN: %check-go %s
// RUN: %check-run %s -s mono -b go --exit=2

fg.global @count : !fg.int

fg.func @next() -> !fg.int {
  %count = fg.global_addr @count : !fg.ptr<int>
  %0 = fg.load %count : !fg.ptr<int>
  %one = fg.const 1 : !fg.int
  %1 = fg.binary add %0, %one : !fg.int, !fg.int
  fg.store %1, %count : !fg.ptr<int>
  %2 = fg.load %count : !fg.ptr<int>
  fg.print line %2 : !fg.int
  %3 = fg.load %count : !fg.ptr<int>
  fg.return %3 : !fg.int
}

// GO-LABEL: func readFirst() int {
// GO-NEXT:    [[OLD:[a-z0-9]+]] := count
// GO-NEXT:    return [[OLD]] - next()
fg.func @readFirst() -> !fg.int {
  %count = fg.global_addr @count : !fg.ptr<int>
  %0 = fg.load %count : !fg.ptr<int>
  %1 = fg.call @next() : () -> !fg.int
  %2 = fg.binary sub %0, %1 : !fg.int, !fg.int
  fg.return %2 : !fg.int
}

// GO-LABEL: func inOrder() int {
// GO-NEXT:    return next() - next()
fg.func @inOrder() -> !fg.int {
  %0 = fg.call @next() : () -> !fg.int
  %1 = fg.call @next() : () -> !fg.int
  %2 = fg.binary sub %0, %1 : !fg.int, !fg.int
  fg.return %2 : !fg.int
}

fg.func @swapped() -> !fg.int {
  %0 = fg.call @next() : () -> !fg.int
  %1 = fg.call @next() : () -> !fg.int
  %2 = fg.binary sub %1, %0 : !fg.int, !fg.int
  fg.return %2 : !fg.int
}

fg.func @readBeforeStore() -> !fg.int {
  %one = fg.const 1 : !fg.int
  %ten = fg.const 10 : !fg.int
  %x = fg.var "x" = %one : !fg.ptr<int>
  %0 = fg.load %x : !fg.ptr<int>
  fg.store %ten, %x : !fg.ptr<int>
  %1 = fg.load %x : !fg.ptr<int>
  %2 = fg.binary sub %1, %0 : !fg.int, !fg.int
  fg.return %2 : !fg.int
}

fg.func @checkFirst(%p: !fg.ptr<int>) -> !fg.int {
  %0 = fg.load %p : !fg.ptr<int>
  %1 = fg.call @next() : () -> !fg.int
  %2 = fg.binary add %0, %1 : !fg.int, !fg.int
  fg.return %2 : !fg.int
}

// CHECK:      1
// CHECK-NEXT: 2
// CHECK-NEXT: 3
// CHECK-NEXT: 4
// CHECK-NEXT: 5
// CHECK-NEXT: -1 -1 1 9
// CHECK-NEXT: panic: runtime error: invalid memory address or nil pointer dereference
fg.func @main() {
  %0 = fg.call @readFirst() : () -> !fg.int
  %1 = fg.call @inOrder() : () -> !fg.int
  %2 = fg.call @swapped() : () -> !fg.int
  %3 = fg.call @readBeforeStore() : () -> !fg.int
  fg.print line %0, %1, %2, %3 : !fg.int, !fg.int, !fg.int, !fg.int
  %nil = fg.zero : !fg.ptr<int>
  %4 = fg.call @checkFirst(%nil) : (!fg.ptr<int>) -> !fg.int
}
