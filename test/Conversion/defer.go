// RUN: fgg emit --to=mlir --strategy=mono %s | fgg-opt --convert-fg-to-llvm | FileCheck %s

package main

// A function without defer pays nothing for it.
// CHECK-LABEL: llvm.func internal @main.main(
// CHECK-NEXT:  llvm.br
// CHECK-NEXT:  ^bb1:
// CHECK-NEXT:  llvm.call @main.guarded()
// CHECK-NEXT:  llvm.return
func main() { guarded() }

// Outside a loop, a deferred call is kept on the stack.
// CHECK-LABEL: llvm.func internal @main.guarded(
// CHECK:       llvm.call @fggEnterFrame
// CHECK:       llvm.call @fggMarkRecovery
// CHECK-NOT:   @fggAllocate
// CHECK:       llvm.call @fggLeaveFrame
func guarded() {
	defer func() { recover() }()
}
