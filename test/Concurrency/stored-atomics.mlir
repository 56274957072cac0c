// In IR that release 0.1.0 has stored, atomics are plain accesses after a call of
// Poll. Such a program keeps to one thread.

// RUN: env GOMAXPROCS=8 fgg run %s 2>&1 | FileCheck %s

fg.func @"internal/scheduler.Poll"() package "internal/scheduler"
fg.func @runtime.GOMAXPROCS(!fg.int) -> !fg.int package "runtime"

fg.func @main() {
  fg.call @"internal/scheduler.Poll"() : () -> ()
  %four = fg.const 4 : !fg.int
  %before = fg.call @runtime.GOMAXPROCS(%four) : (!fg.int) -> !fg.int
  %after = fg.call @runtime.GOMAXPROCS(%four) : (!fg.int) -> !fg.int
  // CHECK: 1 1
  fg.print line %before, %after : !fg.int, !fg.int
}
