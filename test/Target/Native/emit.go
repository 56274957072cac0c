// RUN: fgg emit --to=llvm %s | FileCheck %s
// RUN: fgg emit --to=asm %s | FileCheck %s --check-prefix=ASM
// RUN: not fgg build -o %t.missing/program %s

// ASM: {{^}}main:

package main

type Node struct{ next *Node }

var list *Node

func counter() *int { return new(int) }

// CHECK: @fgg.roots = {{.*}} @main.list
// CHECK-LABEL: define {{.*}} @fgg.entry()
func main() {
	// Inlining makes this allocation useless.
	// CHECK-NOT: @fggAllocate
	// CHECK:     @fggPrintInt(i64 0)
	println(*counter())

	// This one comes from a run of free ones, in a loop that must stay endless.
	// CHECK:     load ptr, ptr addrspace(256)
	// CHECK-NOT: ret void
	// CHECK:     {{^}}}
	for {
		list = &Node{list}
		println(list.next)
	}
}
