// REQUIRES: gdb
// DEFINE: %{gdb} = gdb -nx -batch -ex 'set breakpoint pending on' -ex 'break debug-info.go:38' -ex run -ex bt

// RUN: fgg build -g -O0 --verify-each -o %t %s
// RUN: %{gdb} -ex 'p total' -ex 'p main.calls' -ex 'p s.items.array[1]' -ex up -ex 'p *node.next' \
// RUN:   -ex 'p ratios' %t | FileCheck %s --check-prefixes=CHECK,VALUES
// RUN: %{gdb} --args fgg run -g -O0 %s | FileCheck %s

// Optimised code keeps its lines, and symbols have the source's names.
// RUN: llvm-nm %t | grep -F 'main.(*Stack[string]).At'
// RUN: fgg build -g --verify-each -o %t %s && llvm-dwarfdump --verify --quiet %t
// RUN: env GOTRACEBACK=crash gdb -nx -batch -ex run -ex bt %t | FileCheck %s --check-prefix=CRASH
// RUN: fgg build -o %t %s && llvm-readelf --sections %t | not grep debug_

// CHECK:  main.(*Stack[string]).At (s={{.*}}, i=1) at {{.*}}debug-info.go:38
// CHECK:  main.main () at {{.*}}debug-info.go:45
// VALUES: $1 = 2
// VALUES: $2 = 41
// VALUES: $3 = {{.*}}"b"
// VALUES: $4 = {name = {{.*}}"second", next = 0x0}
// VALUES: $5 = {0.5, 2}
// CRASH:  main.(*Stack[string]).At {{.*}}debug-info.go:38
// CRASH:  main.main {{.*}}debug-info.go:45
package main

type Node struct {
	name string
	next *Node
}

type Stack[T any] struct{ items []T }

var calls = 40

func (s *Stack[T]) At(i int) T {
	total := i * 2
	calls++
	return s.items[total]
}

func main() {
	node, ratios := &Node{"first", &Node{name: "second"}}, [2]float64{0.5, 2}
	stack := &Stack[string]{[]string{"a", "b", node.name}}
	for i := 1; i < 3; i++ {
		println(stack.At(i), node.next.name, calls, ratios[0])
	}
}
