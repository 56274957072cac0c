// RUN: fgg emit --to=mlir --strategy=mono %s | fgg-opt --fg-optimize | FileCheck %s

package main

type tree struct{ less func(a, b int) bool }

// CHECK-LABEL: fg.func @newTree.func(
// CHECK:       fg.compare lt
func newTree() *tree { return &tree{func(a, b int) bool { return a < b }} }

// However often its constructor is inlined, the call has one target.
// CHECK-LABEL: fg.func @sorted(
// CHECK:       fg.call_indirect {{.*}} {fg.targets = [@newTree.func]}
func sorted(t *tree) bool { return t.less(1, 2) }

var trees []*tree

// CHECK-LABEL:   fg.func @main(
// CHECK-COUNT-2: fg.func_ref @newTree.func
func main() {
	trees = append(trees, newTree(), newTree())
	println(sorted(trees[0]))
}
