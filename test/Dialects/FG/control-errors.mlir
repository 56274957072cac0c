// Statements that are ill formed.
// RUN: fgg-opt %s --split-input-file --verify-diagnostics

fg.func @f() {
  // expected-error @below {{is not inside such a loop or switch}}
  fg.break
}

// -----

fg.func @f() {
  fg.for do {
    %0 = fg.closure () {
      // expected-error @below {{is not inside such a loop}}
      fg.continue
    }
  }
}

// -----

fg.func @f() {
  // expected-error @below {{has no such label in a block around it}}
  fg.goto "in"
  fg.block {
    fg.label "in"
  }
}

// -----

fg.func @f() {
  // expected-error @below {{skips a value that is used after the label}}
  fg.goto "end"
  %0 = fg.const 1 : !fg.int
  fg.label "end"
  fg.print %0 : !fg.int
}

// -----

fg.func @f() {
  // expected-error @below {{can only hold 'fg.case' ops}}
  fg.switch {
    fg.return
  }
}

// -----

fg.func @f() {
  // expected-error @below {{has two default clauses}}
  fg.switch {
    fg.case do {}
    fg.case do {}
  }
}

// -----

fg.func @f() {
  fg.switch {
    fg.case do {
      // expected-error @below {{must end a clause that is not the last}}
      fg.fallthrough
    }
  }
}

// -----

fg.func @f(%c: !fg.bool) {
  // expected-error @below {{needs a condition that ends in 'fg.yield'}}
  %0 = fg.logical and %c {
    fg.return
  }
}

// -----

fg.func @f(%c: !fg.bool) {
  // expected-error @below {{can only yield its condition}}
  fg.for do {
    fg.yield %c : !fg.bool
  }
}

// -----

fg.func @f() {
  // expected-error @below {{takes no block arguments}}
  fg.block {
  ^bb0(%x: !fg.int):
  }
}

// -----

fg.func @f() {
  %0 = fg.const 1 : !fg.int
  %1 = fg.box %0 : !fg.int
  // expected-error @below {{result has type string, not int}}
  %2 = fg.unbox %1 : !fg.string
}

// -----

fg.func @f(%c: !fg.bool) {
  // expected-error @below {{does not apply to bool}}
  fg.range %c : !fg.bool as () {}
}

// -----

fg.func @f(%s: !fg.string) {
  // expected-error @below {{variable has type int, not int32}}
  fg.range %s : !fg.string as (%i: !fg.int, %r: !fg.int) {}
}

// -----

fg.func @f(%n: !fg.int) {
  // expected-error @below {{has 1 results where 0 are needed}}
  fg.return %n : !fg.int
}

// -----

fg.func @f(%n: !fg.int) {
  // expected-error @below {{value has type int, not any}}
  fg.panic %n : !fg.int
}

// -----

fg.func @f() {
  // expected-error @below {{result has type int, not any}}
  %0 = fg.recover : !fg.int
}

// -----

fg.type @P = !fg.struct<x: int>
fg.func @f(%p: !fg.named<@P>) {
  // expected-error @below {{does not apply to P}}
  fg.print %p : !fg.named<@P>
}

// -----

// expected-error @below {{can reach its end without returning}}
fg.func @f() -> !fg.int {
  fg.for do {
    fg.break
  }
}
