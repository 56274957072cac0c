// Ops that are ill typed.
// RUN: fgg-opt %s --split-input-file --verify-diagnostics

fg.func @f() {
  // expected-error @below {{has a value that is not one of uint8}}
  %0 = fg.const 256 : !fg.uint8
}

// -----

fg.func @f() {
  // expected-error @below {{has a value that is not one of int}}
  %0 = fg.const float 0.5 : !fg.int
}

// -----

fg.func @f() {
  // expected-error @below {{the integer needs more than 64 bits}}
  %0 = fg.const 18446744073709551616 : !fg.uint64
}

// -----

fg.func @f(%s: !fg.string) {
  // expected-error @below {{does not apply to string}}
  %0 = fg.binary sub %s, %s : !fg.string, !fg.string
}

// -----

fg.func @f(%n: !fg.int, %s: !fg.string) {
  // expected-error @below {{right operand has type string, not int}}
  %0 = fg.binary add %n, %s : !fg.int, !fg.string
}

// -----

fg.func @f(%n: !fg.int, %s: !fg.string) {
  // expected-error @below {{does not apply to string}}
  %0 = fg.binary shl %n, %s : !fg.int, !fg.string
}

// -----

fg.func @f(%n: !fg.int) {
  // expected-error @below {{does not apply to int}}
  %0 = fg.unary not %n : !fg.int
}

// -----

fg.func @f(%v: !fg.slice<int>) {
  // expected-error @below {{does not apply to []int}}
  %0 = fg.compare eq %v, %v : !fg.slice<int>
}

// -----

fg.func @f(%c: !fg.bool) {
  // expected-error @below {{does not apply to bool}}
  %0 = fg.compare lt %c, %c : !fg.bool
}

// -----

fg.func @f(%n: !fg.int) {
  // expected-error @below {{does not apply to int}}
  %0 = fg.is_nil %n : !fg.int
}

// -----

fg.func @f(%s: !fg.string) {
  // expected-error @below {{cannot convert string to int}}
  %0 = fg.convert %s : !fg.string to !fg.int
}

// -----

fg.func @f(%n: !fg.int) {
  // expected-error @below {{does not apply to string}}
  %0 = fg.to_interface %n : !fg.int to !fg.string
}

// -----

fg.func @f(%b: !fg.box) {
  // expected-error @below {{does not apply to box}}
  %0 = fg.to_interface %b : !fg.box to !fg.interface<>
}

// -----

fg.type @Getter = !fg.interface<Get: !fg.func<() -> int>>
fg.func @f(%n: !fg.int) {
  // expected-error @below {{int does not implement Getter: missing method Get() int}}
  %0 = fg.to_interface %n : !fg.int to !fg.named<@Getter>
}

// -----

fg.type @Getter = !fg.interface<Get: !fg.func<() -> int>>
fg.func @int.Get(%n: !fg.int) method "Get" {}
fg.func @f(%n: !fg.int) {
  // expected-error @below {{wrong type for method Get: have Get(), want Get() int}}
  %0 = fg.to_interface %n : !fg.int to !fg.named<@Getter>
}

// -----

fg.type @Getter = !fg.interface<Get: !fg.func<() -> int>>
fg.func @int.Get(%p: !fg.ptr<int>) -> !fg.int method "Get" {
  fg.unreachable
}
fg.func @f(%n: !fg.int) {
  // expected-error @below {{method Get has a pointer receiver}}
  %0 = fg.to_interface %n : !fg.int to !fg.named<@Getter>
}

// -----

fg.func @f(%n: !fg.int) {
  // expected-error @below {{does not apply to int}}
  %0 = fg.assert %n : !fg.int to !fg.int
}

// -----

fg.func @f(%n: !fg.int) {
  // expected-error @below {{does not apply to int}}
  %0, %1 = fg.try_assert %n : !fg.int to !fg.int
}

// -----

fg.type @P = !fg.struct<x: int>
fg.func @f() {
  // expected-error @below {{has 0 fields where 1 are needed}}
  %0 = fg.struct() : () -> !fg.named<@P>
}

// -----

fg.type @P = !fg.struct<x: int>
fg.func @f(%p: !fg.named<@P>) {
  // expected-error @below {{finds no field 1 in P}}
  %0 = fg.field %p[1] : !fg.named<@P> -> !fg.int
}

// -----

fg.type @P = !fg.struct<x: int>
fg.func @f(%p: !fg.ptr<@P>) {
  // expected-error @below {{field has type bool, not int}}
  %0 = fg.field_addr %p[0] : !fg.ptr<@P> -> !fg.ptr<bool>
}

// -----

fg.func @f(%n: !fg.int) {
  // expected-error @below {{has more elements than its array}}
  %0 = fg.sequence(%n) : (!fg.int) -> !fg.array<0, int>
}

// -----

fg.func @f(%n: !fg.int) {
  // expected-error @below {{initial value has type int, not bool}}
  %0 = "fg.var"(%n) : (!fg.int) -> !fg.ptr<bool>
}

// -----

fg.func @f() {
  // expected-error @below {{refers to no global}}
  %0 = fg.global_addr @g : !fg.ptr<int>
}

// -----

fg.func @f(%s: !fg.string, %n: !fg.int) {
  // expected-error @below {{does not apply to string}}
  %0 = fg.index_addr %s[%n] : !fg.string -> !fg.ptr<uint8>
}

// -----

fg.func @f(%s: !fg.string, %n: !fg.int) {
  // expected-error @below {{element has type int, not uint8}}
  %0 = fg.index %s[%n] : !fg.string -> !fg.int
}

// -----

fg.func @f(%v: !fg.slice<int>, %n: !fg.int) {
  // expected-error @below {{can only have 'max' with 'high'}}
  %0 = fg.slice %v[max %n] : !fg.slice<int> -> !fg.slice<int>
}

// -----

fg.func @f(%n: !fg.int) {
  // expected-error @below {{does not apply to int}}
  %0 = fg.len %n : !fg.int
}

// -----

fg.func @f(%s: !fg.string) {
  // expected-error @below {{does not apply to string}}
  %0 = fg.cap %s : !fg.string
}

// -----

fg.func @f() {
  // expected-error @below {{has the wrong number of sizes}}
  %0 = fg.make() : !fg.slice<int>
}

// -----

fg.func @f(%v: !fg.slice<int>, %s: !fg.string) {
  // expected-error @below {{element has type string, not int}}
  %0 = fg.append %v(%s) : !fg.slice<int>, !fg.string
}

// -----

fg.func @f(%v: !fg.slice<int>, %s: !fg.string) {
  // expected-error @below {{source's element has type uint8, not int}}
  %0 = fg.copy %v, %s : !fg.slice<int>, !fg.string
}

// -----

fg.func @f(%s: !fg.string) {
  // expected-error @below {{does not apply to string}}
  fg.clear %s : !fg.string
}

// -----

fg.func @f(%m: !fg.map<int, int>, %s: !fg.string) {
  // expected-error @below {{key has type string, not int}}
  fg.map_delete %m[%s] : !fg.map<int, int>, !fg.string
}

// -----

fg.func @f(%m: !fg.map<int, int>, %n: !fg.int, %s: !fg.string) {
  // expected-error @below {{element has type string, not int}}
  fg.map_store %m[%n] = %s : !fg.map<int, int>, !fg.int, !fg.string
}

// -----

fg.func @f() {
  // expected-error @below {{refers to no function}}
  fg.call @g() : () -> ()
}

// -----

fg.func @f(%n: !fg.int) {
  // expected-error @below {{has 0 arguments where 1 are needed}}
  fg.call @f() : () -> ()
}

// -----

fg.func @f() -> !fg.int {
  // expected-error @below {{has 1 results where 0 are needed}}
  %0 = fg.call defer @f() : () -> !fg.int
  fg.unreachable
}

// -----

fg.func @f() {
  // expected-error @below {{result has type func(int), not func()}}
  %0 = fg.func_ref @f : !fg.func<(int)>
}

// -----

fg.func @f(%a: !fg.interface<>) {
  // expected-error @below {{finds no interface method "Get" in any}}
  fg.invoke %a "Get"() : (!fg.interface<>) -> ()
}

// -----

fg.func @f(%n: !fg.int) {
  // expected-error @below {{does not apply to int}}
  fg.call_indirect %n() : (!fg.int) -> ()
}
