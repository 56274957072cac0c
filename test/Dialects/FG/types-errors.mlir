// Types and declarations that are ill formed.
// RUN: fgg-opt %s --split-input-file --verify-diagnostics

// expected-error @below {{unknown fg type 'long'}}
fg.type @T = !fg.long

// -----

// expected-error @below {{unknown fg type 'long'}}
fg.type @T = !fg.slice<long>

// -----

// expected-error @below {{a variadic parameter must be a slice}}
fg.type @T = !fg.func<(!fg.ptr<int>...)>

// -----

// expected-error @below {{only the last parameter may be variadic}}
fg.type @T = !fg.func<(!fg.slice<int>..., int)>

// -----

// expected-error @below {{duplicate field "x"}}
fg.type @T = !fg.struct<x: int, x: int>

// -----

// expected-error @below {{methods must be distinct and sorted by name}}
fg.type @T = !fg.interface<B: !fg.func<()>, A: !fg.func<()>>

// -----

// expected-error @below {{has a method whose type is not a signature}}
fg.type @T = !fg.interface<A: !fg.int>

// -----

// expected-error @below {{cannot use the type '!fgg.own<0>' here}}
fg.global @g : !fgg.own<0>

// -----

// expected-error @below {{uses the undeclared type "U"}}
fg.type @T = !fg.ptr<@U>

// -----

fg.type @P = !fg.struct<x: int>
// expected-error @below {{needs an underlying type that is neither named nor a parameter}}
fg.type @T = !fg.named<@P>

// -----

// expected-error @below {{declares a type that contains itself}}
fg.type @T = !fg.struct<all: !fg.array<2, @T>>

// -----

// expected-error @below {{uses a map whose keys cannot be compared}}
fg.global @g : !fg.map<!fg.box, int>

// -----

// expected-error @below {{needs a body or a package}}
fg.func @f()

// -----

// expected-error @below {{starts the program, so it takes and returns nothing}}
fg.func @main(%n: !fg.int) {}

// -----

// expected-error @below {{can reach its end without returning}}
fg.func @f() -> !fg.int {}

// -----

// expected-error @below {{has block arguments that are not its parameters}}
fg.func @f(!fg.int) {}

// -----

// expected-error @below {{is a method without a receiver}}
fg.func @f() method "m" {}

// -----

// expected-error @below {{cannot declare a method on []int}}
fg.func @f(%v: !fg.slice<int>) method "m" {}

// -----

fg.type @P = !fg.struct<x: int>
fg.func @f(%p: !fg.named<@P>) method "m" {}
// expected-error @below {{declares the method "m" again}}
fg.func @g(%p: !fg.ptr<@P>) method "m" {}

// -----

// expected-error @below {{needs an initializer that ends in 'fg.yield'}}
fg.global @g : !fg.int {
  %0 = fg.const 1 : !fg.int
}

// -----

fg.global @g : !fg.int {
  %0 = fg.const true : !fg.bool
  // expected-error @below {{value has type bool, not int}}
  fg.yield %0 : !fg.bool
}
