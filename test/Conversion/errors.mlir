// RUN: fgg-opt --convert-fg-to-llvm --split-input-file --verify-diagnostics %s

fg.func @math.Unheard() package "math"
fg.func @main() {
  // expected-error @below {{the native backend does not provide math.Unheard of type func()}}
  fg.call @math.Unheard() : () -> ()
}

// -----

fg.func @os.Exit() package "os"
fg.func @main() {
  // expected-error @below {{the native backend does not provide os.Exit of type func()}}
  fg.call @os.Exit() : () -> ()
}

// -----

// expected-error @below {{a program needs a function main}}
module {
}

// -----

fg.func @main() {
  // expected-error @below {{type [1125899906842624]int is too large}}
  %0 = fg.var : !fg.ptr<!fg.array<1125899906842624, int>>
}

// -----

// expected-error @below {{variable huge is larger than 2000000000 bytes}}
fg.global @huge : !fg.array<1000000000, int>
fg.func @main() {
  %0 = fg.global_addr @huge : !fg.ptr<!fg.array<1000000000, int>>
  fg.print %0 : !fg.ptr<!fg.array<1000000000, int>>
}

// -----

fg.func @main() {
  %0 = fg.const 1 : !fg.int8
  // expected-error @below {{cannot reinterpret a value at another size}}
  %1 = fg.reinterpret %0 : !fg.int8 to !fg.int
}

// -----

// expected-error @below {{cannot compile 'fgg.type' to native code: a strategy must leave only fg}}
fgg.type @Box[T: any] = !fg.struct<value: !fgg.param<T>>
