// RUN: %check-go %s
// RUN: %check-run %s -s mono -b go

// GO: type box interface{}

fg.func @main() {
  // The zero box and a nil interface hold every zero value.
  // CHECK: 7 0 0
  %seven = fg.const 7 : !fg.int
  %full = fg.box %seven : !fg.int
  %empty = fg.zero : !fg.box
  %nil = fg.zero : !fg.interface<>
  %0 = fg.unbox %full : !fg.int
  %1 = fg.unbox %empty : !fg.int
  %2 = fg.assert or_zero %nil : !fg.interface<> to !fg.int
  fg.print line %0, %1, %2 : !fg.int, !fg.int, !fg.int

  // CHECK-NEXT: true 7
  %boxedNil = fg.box %nil : !fg.interface<>
  %3 = fg.unbox %boxedNil : !fg.interface<>
  %isNil = fg.is_nil %3 : !fg.interface<>
  %any = fg.to_interface %seven : !fg.int to !fg.interface<>
  %boxedAny = fg.box %any : !fg.interface<>
  %4 = fg.unbox %boxedAny : !fg.interface<>
  %5 = fg.assert %4 : !fg.interface<> to !fg.int
  fg.print line %isNil, %5 : !fg.bool, !fg.int

  // A slice of boxes is not a slice of `any`.
  // CHECK-NEXT: false
  %boxes = fg.zero : !fg.slice<!fg.box>
  %6 = fg.to_interface %boxes : !fg.slice<!fg.box> to !fg.interface<>
  %7, %ok = fg.try_assert %6 : !fg.interface<> to !fg.slice<any>
  fg.print line %ok : !fg.bool
}
