// Ops on constants keep their run-time meaning, where Go would fold or reject them.
// RUN: %check-go %s
// RUN: %check-run %s -s mono -b go

fg.func @report() {
  %0 = fg.recover : !fg.interface<>
  %1 = fg.is_nil %0 : !fg.interface<>
  %2 = fg.unary not %1 : !fg.bool
  %text = fg.const "panicked:" : !fg.string
  fg.print line %text, %2 : !fg.string, !fg.bool
}

fg.func @divide() {
  fg.call defer @report() : () -> ()
  %one = fg.const 1 : !fg.int
  %zero = fg.zero : !fg.int
  %0 = fg.binary div %one, %zero : !fg.int, !fg.int
}

fg.func @index() {
  fg.call defer @report() : () -> ()
  %array = fg.zero : !fg.array<2, int>
  %two = fg.const 2 : !fg.int
  %0 = fg.index %array[%two] : !fg.array<2, int> -> !fg.int
}

fg.func @slice(%s: !fg.string) {
  fg.call defer @report() : () -> ()
  %one = fg.const 1 : !fg.int
  %two = fg.const 2 : !fg.int
  %0 = fg.slice %s[low %two high %one] : !fg.string -> !fg.string
}

fg.func @main() {
  // CHECK: 44 56 -56
  %big = fg.const 200 : !fg.uint8
  %hundred = fg.const 100 : !fg.uint8
  %sum = fg.binary add %big, %hundred : !fg.uint8, !fg.uint8
  %negated = fg.unary neg %big : !fg.uint8
  %signed = fg.convert %big : !fg.uint8 to !fg.int8
  fg.print line %sum, %negated, %signed : !fg.uint8, !fg.uint8, !fg.int8

  // CHECK-NEXT: 2 true
  %half = fg.const float 2.5 : !fg.float64
  %whole = fg.convert %half : !fg.float64 to !fg.int
  %nan = fg.const float 0x7FF8000000000000 : !fg.float64
  %differs = fg.compare ne %nan, %nan : !fg.float64
  fg.print line %whole, %differs : !fg.int, !fg.bool

  // CHECK-COUNT-3: panicked: true
  fg.call @divide() : () -> ()
  fg.call @index() : () -> ()
  %text = fg.const "text" : !fg.string
  fg.call @slice(%text) : (!fg.string) -> ()
}
