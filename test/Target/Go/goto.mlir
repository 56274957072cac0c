// A jump never passes a declaration.
// RUN: %check-go %s
// RUN: %check-run %s -s mono -b go

fg.func @square(%n: !fg.int, %skips: !fg.bool) {
  fg.if %skips {
    fg.goto "done"
  }
  %0 = fg.binary mul %n, %n : !fg.int, !fg.int
  fg.print line %0, %0 : !fg.int, !fg.int
  fg.label "unused"
  fg.print line %0 : !fg.int
  fg.label "done"
  fg.print line %n : !fg.int
}

// CHECK:      3
// CHECK-NEXT: 9 9
// CHECK-NEXT: 9
// CHECK-NEXT: 3
fg.func @main() {
  %three = fg.const 3 : !fg.int
  %yes = fg.const true : !fg.bool
  %no = fg.const false : !fg.bool
  fg.call @square(%three, %yes) : (!fg.int, !fg.bool) -> ()
  fg.call @square(%three, %no) : (!fg.int, !fg.bool) -> ()
}
