// RUN: fgg-opt %s --split-input-file --verify-diagnostics --verify-roundtrip | FileCheck %s

// CHECK-LABEL: fg.func @all
fg.func @all(%c: !fg.chan<int>, %in: !fg.chan<string, receive>, %work: !fg.func<()>) {
  // CHECK: fg.go %{{.*}} : !fg.func<()>
  fg.go %work : !fg.func<()>
  // CHECK: fg.receive %{{.*}} : !fg.chan<int> -> !fg.int
  %value, %ok = fg.receive %c : !fg.chan<int> -> !fg.int
  // CHECK: fg.send %{{.*}} : !fg.chan<int>, !fg.int
  fg.send %c, %value : !fg.chan<int>, !fg.int
  // CHECK: fg.select nonblocking receive(%{{.*}}) send(%{{.*}}) values(%{{.*}}) : (!fg.chan<string, receive>,
  %chosen, %open, %text = fg.select nonblocking receive(%in) send(%c) values(%value)
      : (!fg.chan<string, receive>, !fg.chan<int>, !fg.int) -> (!fg.int, !fg.bool, !fg.string)
  // CHECK: fg.close
  fg.close %c : !fg.chan<int>
}

// -----

fg.func @f(%c: !fg.chan<int, receive>, %n: !fg.int) {
  // expected-error @below {{does not apply to <-chan int}}
  fg.send %c, %n : !fg.chan<int, receive>, !fg.int
}

// -----

fg.func @f(%c: !fg.chan<int>) {
  // expected-error @below {{element has type string, not int}}
  %value, %ok = fg.receive %c : !fg.chan<int> -> !fg.string
}

// -----

fg.func @f(%c: !fg.chan<int>) {
  // expected-error @below {{needs a value for each channel}}
  %chosen, %ok = fg.select send(%c) : (!fg.chan<int>) -> (!fg.int, !fg.bool)
}

// -----

fg.func @f(%work: !fg.func<(int)>) {
  // expected-error @below {{function has type func(int), not func()}}
  fg.go %work : !fg.func<(int)>
}
