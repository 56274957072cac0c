// A box of several words holds a value's parts itself, if it has enough.
// RUN: fgg-opt %s | fgg run -O0 - 2>&1 | FileCheck %s
// RUN: fgg run --backend=go %s 2>&1 | FileCheck %s
// RUN: not fgg-opt --convert-dict-to-fg=words=0 %s 2>&1 | FileCheck %s --check-prefix=NONE
// NONE: a box has from 1 to 8 words

!Pair = !fg.struct<n: int8, ok: bool>
!Wide = !fg.struct<first: string, second: string>

fg.func @show(%text: !fg.box<2>, %pair: !fg.box<2>, %wide: !fg.box<2>) {
  %0 = fg.unbox %text : !fg.string in !fg.box<2>
  %1 = fg.unbox %pair : !Pair in !fg.box<2>
  %2 = fg.field %1[0] : !Pair -> !fg.int8
  %3 = fg.field %1[1] : !Pair -> !fg.bool
  %4 = fg.unbox %wide : !Wide in !fg.box<2>
  %5 = fg.field %4[1] : !Wide -> !fg.string
  %6 = fg.len %5 : !fg.string
  fg.print line %2, %3, %0, %6 : !fg.int8, !fg.bool, !fg.string, !fg.int
}

fg.func @main() {
  %text = fg.const "text" : !fg.string
  %n = fg.const -3 : !fg.int8
  %ok = fg.const true : !fg.bool
  %pair = fg.struct(%n, %ok) : (!fg.int8, !fg.bool) -> !Pair
  %wide = fg.struct(%text, %text) : (!fg.string, !fg.string) -> !Wide
  %0 = fg.box %text : !fg.string in !fg.box<2>
  %1 = fg.box %pair : !Pair in !fg.box<2>
  %2 = fg.box %wide : !Wide in !fg.box<2>
  // CHECK: -3 true text 4
  fg.call @show(%0, %1, %2) : (!fg.box<2>, !fg.box<2>, !fg.box<2>) -> ()
  %zero = fg.zero : !fg.box<2>
  // CHECK-NEXT: 0 false 0
  fg.call @show(%zero, %zero, %zero) : (!fg.box<2>, !fg.box<2>, !fg.box<2>) -> ()
}
