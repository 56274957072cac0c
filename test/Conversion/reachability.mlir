// RUN: fgg-opt --convert-fg-to-llvm %s | FileCheck %s --implicit-check-not=unused --implicit-check-not=" fg."

// Only what can run is emitted, and a method only if some interface calls it.
// CHECK-DAG: llvm.func internal @main.setup()
// CHECK-DAG: llvm.func internal @main.T.called()
// CHECK-DAG: llvm.mlir.global internal @main.used()

fg.type @T = !fg.struct<>
fg.type @I = !fg.interface<called: !fg.func<()>, unused: !fg.func<()>>
fg.global @used : !fg.int
fg.global @unused_variable : !fg.int

fg.func @unused_function() {
  fg.return
}
fg.func @T.unused(%t: !fg.named<@T>) method "unused" {
  fg.return
}
fg.func @T.called(%t: !fg.named<@T>) method "called" {
  fg.return
}
fg.func @setup() init {
  %0 = fg.global_addr @used : !fg.ptr<int>
  %1 = fg.const 1 : !fg.int
  fg.store %1, %0 : !fg.ptr<int>
}
fg.func @main() {
  %0 = fg.zero : !fg.named<@T>
  %1 = fg.to_interface %0 : !fg.named<@T> to !fg.named<@I>
  fg.invoke %1 "called"() : (!fg.named<@I>) -> ()
}
