// Every op and type parses, type-checks and prints as it was written.
// RUN: fgg-opt %s --verify-roundtrip | fgg-opt | FileCheck %s

!T = !fgg.param<T>
!BoxT = !fgg.inst<@Box[!T]>

// CHECK: fgg.type @Box[T: any] = !fg.struct<value: !fgg.param<T>>
fgg.type @Box[T: any] = !fg.struct<value: !T>

// A bound may mention the type being declared.
// CHECK: fgg.type @Eq[T: !fgg.inst<@Eq[!fgg.param<T>]>] =
fgg.type @Eq[T: !fgg.inst<@Eq[!T]>] = !fg.interface<Equal: !fg.func<(!T) -> bool>>

// CHECK: Pick: !fgg.generic<[any] !fg.func<(!fgg.own<0>) -> !fgg.own<0>>>
fg.type @Picker = !fg.interface<Pick: !fgg.generic<[any] !fg.func<(!fgg.own<0>) -> !fgg.own<0>>>>

// CHECK: fg.type @Number = !fgg.constraint<comparable oneof [like int, float64] any>
fg.type @Number = !fgg.constraint<comparable oneof [like int, float64] any>

// CHECK: fgg.func @Box.Pick[T: any, U: any](%b: !fgg.inst<@Box[!fgg.param<T>]>, %u: !fgg.param<U>) -> !fgg.param<U> method "Pick" {
fgg.func @Box.Pick[T: any, U: any](%b: !BoxT, %u: !fgg.param<U>) -> !fgg.param<U> method "Pick" {
  fg.return %u : !fgg.param<U>
}

// An op takes a parameter if it takes each type of its bound.
fgg.func @twice[T: @Number](%x: !T) -> !T {
  %0 = fg.const 2 : !T
  %1 = fg.binary mul %x, %0 : !T, !T
  fg.return %1 : !T
}

// CHECK-LABEL: fg.func @use
fg.func @use(%b: !fgg.inst<@Box[int]>, %s: !fg.string) {
  // CHECK-NEXT: fgg.call @Box.Pick[int, string](%b, %s)
  %0 = fgg.call @Box.Pick[int, string](%b, %s) : (!fgg.inst<@Box[int]>, !fg.string) -> !fg.string
  // Signatures are equal up to the names of their own parameters.
  // CHECK-NEXT: %[[P:.*]] = fg.to_interface
  %1 = fg.to_interface %b : !fgg.inst<@Box[int]> to !fg.named<@Picker>
  // CHECK-NEXT: fgg.invoke %[[P]] "Pick"[string](%s)
  %2 = fgg.invoke %1 "Pick"[string](%s) : (!fg.named<@Picker>, !fg.string) -> !fg.string
  // CHECK-NEXT: fgg.func_ref @twice[int] : !fg.func<(int) -> int>
  %3 = fgg.func_ref @twice[int] : !fg.func<(int) -> int>
}
