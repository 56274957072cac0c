// RUN: fgg-opt %s --fgg-mono --split-input-file --verify-diagnostics=only-expected
// RUN: not fgg-opt %s --fgg-mono --split-input-file 2>&1 | FileCheck %s
// CHECK: note: --strategy={{.*}} compiles this program

fgg.func @f[T: any]() {
  // expected-error @below {{cannot monomorphise f[T]: its type argument grows without end}}
  // expected-note @below {{f[T] calls g[[]T]}}
  fgg.call @g[!fg.slice<!fgg.param<T>>]() : () -> ()
}

fgg.func @g[U: any]() {
  // expected-note @below {{g[U] calls f[U]}}
  fgg.call @f[!fgg.param<U>]() : () -> ()
}

fg.func @main() {
  fgg.call @f[int]() : () -> ()
}

// -----

// expected-error @below {{cannot monomorphise Deep[T]: its type argument grows without end}}
// expected-note @below {{Deep[T] uses Deep[*T]}}
fgg.type @Deep[T: any] = !fg.struct<next: !fg.ptr<!fgg.inst<@Deep[!fg.ptr<!fgg.param<T>>]>>>

fg.func @main() {
  %0 = fg.zero : !fgg.inst<@Deep[int]>
}

// -----

// The call's signature does not say which instance it is for.
fg.type @Nester = !fg.interface<Nest: !fg.func<() -> @Nester>>
fgg.type @Box[T: any] = !fg.struct<>

!Bigger = !fgg.inst<@Box[!fgg.inst<@Box[!fgg.param<T>]>]>
fgg.func @Box.Nest[T: any](%b: !fgg.inst<@Box[!fgg.param<T>]>) -> !fg.named<@Nester> method "Nest" {
  %0 = fg.zero : !Bigger
  // expected-error @below {{cannot monomorphise Box[T].Nest}}
  // expected-note @below {{Box[T].Nest lets an interface or a type parameter hold Box[Box[T]]}}
  %1 = fg.to_interface %0 : !Bigger to !fg.named<@Nester>
  fg.return %1 : !fg.named<@Nester>
}

fg.func @main() {
  %0 = fg.zero : !fgg.inst<@Box[int]>
  %1 = fg.to_interface %0 : !fgg.inst<@Box[int]> to !fg.named<@Nester>
  // expected-note @below {{Box[T] may be the receiver of this call, which is then of Box[T].Nest}}
  %2 = fg.invoke %1 "Nest"() : (!fg.named<@Nester>) -> !fg.named<@Nester>
}
