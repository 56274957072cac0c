// RUN: fgg-opt %s --split-input-file --verify-diagnostics

// expected-error @+1 {{needs the entry "n" to be a function or a dictionary}}
dict.type @D = {n = !fg.int}

// -----

// expected-error @+1 {{needs @Missing to be a dict.type}}
dict.type @D = {sub = !dict.of<@Missing>}

// -----

dict.type @D = {f = !fg.func<() -> ()>}
// expected-error @+1 {{needs a symbol for the entry "f"}}
dict.instance @d : @D source "" = {}

// -----

dict.type @D = {}
// expected-error @+1 {{fills "f", which @D does not have}}
dict.instance @d : @D source "" = {f = @d}

// -----

dict.type @D = {f = !fg.func<() -> ()>}
// expected-error @+1 {{needs @d to be a fg.func}}
dict.instance @d : @D source "" = {f = @d}

// -----

dict.type @D = {f = !fg.func<() -> ()>}
fg.func @g(%n: !fg.int) {
  fg.return
}
// expected-error @+1 {{needs @g to have the type}}
dict.instance @d : @D source "" = {f = @g}

// -----

dict.type @D = {f = !fg.func<() -> ()>}
dict.type @E = {}
dict.instance @e : @E source "" = {}
fg.func @use(%d: !dict.of<@D>) {
  // expected-error @+1 {{needs @e to be an instance of @D}}
  %0 = dict.constant @e : !dict.of<@D>
}

// -----

dict.type @D = {f = !fg.func<() -> ()>}
dict.type @E = {}
dict.instance @e : @E source "" = {}
fg.func @use(%d: !dict.of<@D>) {
  // expected-error @+1 {{needs @e to be an instance of @D}}
  %0 = dict.is %d, @e : !dict.of<@D>
}

// -----

dict.type @D = {f = !fg.func<() -> ()>}
dict.type @E = {}
dict.instance @e : @E source "" = {}
fg.func @use(%d: !dict.of<@D>) {
  // expected-error @+1 {{reads "g", which @D does not have}}
  %0 = dict.lookup %d["g"] : !dict.of<@D> -> !fg.func<() -> ()>
}

// -----

dict.type @D = {f = !fg.func<() -> ()>}
dict.type @E = {}
dict.instance @e : @E source "" = {}
fg.func @use(%d: !dict.of<@D>) {
  // expected-error @+1 {{reads an entry whose type is}}
  %0 = dict.derive %d["f"] : !dict.of<@D> -> !dict.of<@E>
}
