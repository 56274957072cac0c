// RUN: fgg-opt --split-input-file --verify-diagnostics %s

fg.package "a" name "a"
// expected-error @+1 {{declares a package again}}
fg.package "a" name "b"
fg.global @a.x : !fg.int attributes {fg.package = "a"}

// -----

// expected-error @+1 {{imports "b", which is not declared before it}}
fg.package "a" name "a" imports ["b"]
fg.package "b" name "b"
fg.global @a.x : !fg.int attributes {fg.package = "a"}

// -----

fg.package "a" name "a"
// expected-error @+1 {{needs the attribute 'fg.package'}}
fg.global @x : !fg.int

// -----

// expected-error @+1 {{is in the undeclared package "a"}}
fg.global @a.x : !fg.int attributes {fg.package = "a"}

// -----

fg.package "a" name "a" external
// expected-error @+1 {{must be external exactly if its package is}}
fg.global @a.x : !fg.int attributes {fg.package = "a"}

// -----

fg.package "a" name "a" external
// expected-error @+1 {{is external, so it needs the attribute 'fg.name'}}
fg.global @a.x : !fg.int attributes {fg.package = "a", fg.external}

// -----

fg.package "a" name "a" external
// expected-error @+1 {{is external, so it has no body}}
fg.func @a.F() attributes {fg.package = "a", fg.name = "F", fg.external} {}

// -----

fg.package "a" name "a"
// expected-error @+1 {{needs a body}}
fgg.func @a.F[T: any]() attributes {fg.package = "a"}

// -----

fg.package "a" name "a"
// expected-error @+1 {{uses the undeclared type}}
fg.constant @a.C = "1" : !fg.named<@T> {fg.package = "a"}
