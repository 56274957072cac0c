// RUN: fgg run %s 2>&1 | FileCheck %s --match-full-lines
// RUN: fgg run -O0 %s 2>&1 | FileCheck %s --match-full-lines

!Large = !fg.array<2000, int>

fg.func @main() {
  %float = fg.const float 1.5 : !fg.float32
  %text = fg.const "text" : !fg.string
  %one = fg.const 1 : !fg.int
  %large = fg.sequence(%one, %one) : (!fg.int, !fg.int) -> !Large

  // CHECK: 1.5 text 1
  %0 = fg.box %float : !fg.float32
  %1 = fg.box %text : !fg.string
  %2 = fg.box %large : !Large
  fg.call @show(%0, %1, %2) : (!fg.box, !fg.box, !fg.box) -> ()

  // The zero box holds every zero value.
  // CHECK-NEXT: 0 0
  %zero = fg.zero : !fg.box
  fg.call @show(%zero, %zero, %zero) : (!fg.box, !fg.box, !fg.box) -> ()

  // CHECK-NEXT: 0
  %nil = fg.zero : !fg.interface<>
  %3 = fg.assert or_zero %nil : !fg.interface<> to !Large
  %4 = fg.index %3[%one] : !Large -> !fg.int
  fg.print line %4 : !fg.int
}

fg.func @show(%a: !fg.box, %b: !fg.box, %c: !fg.box) {
  %float = fg.unbox %a : !fg.float32
  %text = fg.unbox %b : !fg.string
  %large = fg.unbox %c : !Large
  %one = fg.const 1 : !fg.int
  %element = fg.index %large[%one] : !Large -> !fg.int
  fg.print line %float, %text, %element : !fg.float32, !fg.string, !fg.int
}
