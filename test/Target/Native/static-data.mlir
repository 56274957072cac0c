// RUN: fgg run %s 2>&1 | FileCheck %s --match-full-lines
// RUN: fgg emit --to=llvm %s | FileCheck %s --check-prefix=FOLDED

// CHECK: true -2 ring

// LLVM reads constant globals, so the call through one disappears.
// FOLDED-LABEL: define {{.*}} @fgg.entry()
// FOLDED-NOT:   load
// FOLDED:       call void @fggPrintInt(i64 -2)

!Show = !fg.func<(!fg.ptr<@Ring>)>
fg.type @Ring = !fg.struct<flag: bool, small: int16, name: string, next: !fg.ptr<@Ring>, show: !Show>

fg.global constant @ring : !fg.named<@Ring> {
  %0 = fg.const true : !fg.bool
  %1 = fg.const -2 : !fg.int16
  %2 = fg.const "ring" : !fg.string
  %3 = fg.global_addr @ring : !fg.ptr<@Ring>
  %4 = fg.func_ref @show : !Show
  %5 = fg.struct(%0, %1, %2, %3, %4) : (!fg.bool, !fg.int16, !fg.string, !fg.ptr<@Ring>, !Show) -> !fg.named<@Ring>
  fg.yield %5 : !fg.named<@Ring>
}

fg.func @show(%address: !fg.ptr<@Ring>) {
  %ring = fg.load %address : !fg.ptr<@Ring>
  %0 = fg.field %ring[0] : !fg.named<@Ring> -> !fg.bool
  %1 = fg.field %ring[1] : !fg.named<@Ring> -> !fg.int16
  %2 = fg.field %ring[2] : !fg.named<@Ring> -> !fg.string
  fg.print line %0, %1, %2 : !fg.bool, !fg.int16, !fg.string
}

fg.func @main() {
  %0 = fg.global_addr @ring : !fg.ptr<@Ring>
  %ring = fg.load %0 : !fg.ptr<@Ring>
  %next = fg.field %ring[3] : !fg.named<@Ring> -> !fg.ptr<@Ring>
  %show = fg.field %ring[4] : !fg.named<@Ring> -> !Show
  fg.call_indirect %show(%next) : (!Show, !fg.ptr<@Ring>) -> ()
}
