// RUN: fgg emit --to=mlir --strategy=mono %s | fgg-opt --convert-fg-to-llvm | FileCheck %s

package main

type A struct{}
type B struct{}
type C struct{}
type D struct{}
type E struct{}

func (A) Few()  {}
func (B) Few()  {}
func (A) Many() {}
func (B) Many() {}
func (C) Many() {}
func (D) Many() {}
func (E) Many() {}

func main() {
	for _, value := range []any{A{}, B{}, C{}, D{}, E{}} {
		// With few candidates, the calls are direct.
		// CHECK-LABEL: llvm.func internal @dispatch.Few(
		// CHECK:       llvm.call @type.A.Few(
		// CHECK:       llvm.call @type.B.Few(
		value.(interface{ Few() }).Few()

		// With many, the descriptor's method table has the callee.
		// CHECK-LABEL: llvm.func internal @dispatch.Many(
		// CHECK:       %[[CODE:.*]] = llvm.load
		// CHECK-NEXT:  llvm.call %[[CODE]](
		value.(interface{ Many() }).Many()
	}
}
