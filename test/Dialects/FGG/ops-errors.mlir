// Generic declarations and calls that are ill typed.
// RUN: fgg-opt %s --split-input-file --verify-diagnostics

// expected-error @below {{needs type parameters, each with a bound}}
fgg.type @T[] = !fg.int

// -----

// expected-error @below {{has two type parameters named "T"}}
fgg.type @T[T: any, T: any] = !fg.int

// -----

// expected-error @below {{has a bound that is not an interface}}
fgg.type @T[T: int] = !fg.int

// -----

// expected-error @below {{uses the undeclared type parameter "U"}}
fgg.type @T[T: any] = !fg.ptr<!fgg.param<U>>

// -----

fgg.type @Box[T: any] = !fg.struct<value: !fgg.param<T>>
// expected-error @below {{gives the wrong number of type arguments to "Box"}}
fg.global @g : !fg.named<@Box>

// -----

// expected-error @below {{uses a constraint as the type of a value}}
fg.global @g : !fgg.constraint<comparable any>

// -----

// expected-error @below {{expected the constraint's methods as an interface}}
fg.type @T = !fgg.constraint<int>

// -----

// expected-error @below {{has an ill-formed generic signature}}
fg.type @T = !fg.interface<m: !fgg.generic<[any] !fg.func<(!fgg.own<1>)>>>

// -----

fgg.type @Set[T: !fgg.constraint<comparable any>] = !fg.map<!fgg.param<T>, bool>
// expected-error @below {{which does not satisfy comparable: []int is not comparable}}
fg.global @g : !fgg.inst<@Set[!fg.slice<int>]>

// -----

fgg.type @Box[T: any] = !fg.struct<value: !fgg.param<T>>
// expected-error @below {{declares a type that contains itself}}
fgg.type @Deep[T: any] = !fg.struct<more: !fgg.inst<@Box[!fgg.inst<@Deep[!fg.ptr<!fgg.param<T>>]>]>>

// -----

fgg.type @Box[T: any] = !fg.struct<value: !fgg.param<T>>
// expected-error @below {{needs its first type parameters as its receiver's arguments}}
fgg.func @Box.m[T: any](%b: !fgg.inst<@Box[int]>) method "m" {}

// -----

fgg.func @f[T: any](%x: !fgg.param<T>) {
  // expected-error @below {{does not apply to T}}
  %0 = fg.compare eq %x, %x : !fgg.param<T>
}

// -----

fgg.func @f[T: !fgg.constraint<oneof [int, string] any>](%x: !fgg.param<T>) {
  // expected-error @below {{does not apply to string}}
  %0 = fg.unary neg %x : !fgg.param<T>
}

// -----

fgg.func @f[T: any]() {
  // expected-error @below {{has 2 type arguments where 1 are needed}}
  fgg.call @f[int, int]() : () -> ()
}

// -----

fgg.func @f[T: !fgg.constraint<oneof [like int] any>]() {
  // expected-error @below {{bool is not in ~int}}
  fgg.call @f[bool]() : () -> ()
}

// -----

fg.type @I = !fg.interface<m: !fgg.generic<[any] !fg.func<()>>>
fg.func @f(%i: !fg.named<@I>) {
  // expected-error @below {{has 0 type arguments where 1 are needed}}
  fg.invoke %i "m"() : (!fg.named<@I>) -> ()
}

// -----

fgg.type @Box[T: any] = !fg.struct<value: !fgg.param<T>>
fg.type @I = !fg.interface<m: !fg.func<()>>
fgg.func @Box.m[T: @I](%b: !fgg.inst<@Box[!fgg.param<T>]>) method "m" {}
fg.func @f(%b: !fgg.inst<@Box[int]>) {
  // expected-error @below {{method m() exists only for [T I]}}
  %0 = fg.to_interface %b : !fgg.inst<@Box[int]> to !fg.named<@I>
}

// -----

fgg.func @f[T: any](%x: !fgg.param<T>) {
  // expected-error @below {{does not apply to T}}
  %0 = fgg.bind_receiver %x "Close" : !fgg.param<T>
}
