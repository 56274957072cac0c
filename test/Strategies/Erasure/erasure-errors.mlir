// RUN: fgg-opt %s --fgg-erasure --split-input-file --verify-diagnostics

fgg.func @one[T: !fgg.constraint<oneof [int, float64] any>]() {
  // expected-error @below {{erasure cannot compile this: it needs to know T, and has no value to ask}}
  %0 = fg.const 1 : !fgg.param<T>
}

fg.func @main() {
  fgg.call @one[int]() : () -> ()
}

// -----

fgg.func @new[T: any]() -> !fg.ptr<!fgg.param<T>> {
  // expected-error @below {{it needs to know T, and has no value to ask}}
  %0 = fg.var : !fg.ptr<!fgg.param<T>>
  fg.return %0 : !fg.ptr<!fgg.param<T>>
}

fg.func @main() {
  %0 = fgg.call @new[int]() : () -> !fg.ptr<int>
  %1 = fgg.call @new[bool]() : () -> !fg.ptr<bool>
}

// -----

fgg.type @Box[T: any] = !fg.struct<value: !fgg.param<T>>
fgg.type @Getter[T: any] = !fg.interface<Get: !fg.func<() -> !fgg.param<T>>>

fg.func @assertions(%x: !fg.interface<>) {
  // expected-warning @below {{erasure may change the outcome of this assertion to Box[int]}}
  %0 = fg.assert %x : !fg.interface<> to !fgg.inst<@Box[int]>
  // expected-warning @below {{erasure may change the outcome of this assertion to Getter[int]}}
  %1 = fg.assert %x : !fg.interface<> to !fgg.inst<@Getter[int]>
  %2 = fg.assert %x : !fg.interface<> to !fg.int
}
