// Static data may form cycles, and is set up before any `init` function runs.
// RUN: %check-go %s
// RUN: %check-run %s -s mono -b go

fg.type @Node = !fg.struct<value: int, next: !fg.ptr<@Node>>

// CHECK: 42
fg.func @early() init {
  %ring = fg.global_addr @ring : !fg.ptr<@Node>
  %0 = fg.load %ring : !fg.ptr<@Node>
  %1 = fg.field %0[1] : !fg.named<@Node> -> !fg.ptr<@Node>
  %2 = fg.load %1 : !fg.ptr<@Node>
  %3 = fg.field %2[0] : !fg.named<@Node> -> !fg.int
  fg.print line %3 : !fg.int
}

// GO: var answer int = 42
fg.global constant @answer : !fg.int {
  %0 = fg.const 42 : !fg.int
  fg.yield %0 : !fg.int
}

// GO:      func init() {
// GO-NEXT:   ring = Node{42, &ring}
fg.global @ring : !fg.named<@Node> {
  %0 = fg.const 42 : !fg.int
  %1 = fg.global_addr @ring : !fg.ptr<@Node>
  %2 = fg.struct(%0, %1) : (!fg.int, !fg.ptr<@Node>) -> !fg.named<@Node>
  fg.yield %2 : !fg.named<@Node>
}

fg.func @main() {
  fg.return
}
