// RUN: fgg-opt --fg-devirtualize --split-input-file %s | FileCheck %s

fg.func @work() {
  fg.return
}

// A list that no longer holds is replaced.
// CHECK-LABEL: fg.func @stale(
// CHECK-NEXT:  fg.call_indirect {{.*}}fg.targets = [@work]
fg.func @stale(%f: !fg.func<()>) {
  fg.call_indirect %f() {fg.targets = [@main]} : (!fg.func<()>) -> ()
}

fg.func @main() {
  %f = fg.func_ref @work : !fg.func<()>
  fg.call @stale(%f) : (!fg.func<()>) -> ()
}

// -----

fg.func @work() {
  fg.return
}

// A value that is seen at another type may come from anywhere.
// CHECK-LABEL: fg.func @mixed(
// CHECK-NOT:   fg.targets
fg.func @mixed(%f: !fg.func<()>, %p: !fg.ptr<int>) {
  %0 = fg.reinterpret %p : !fg.ptr<int> to !fg.ptr<!fg.func<()>>
  fg.call_indirect %f() : (!fg.func<()>) -> ()
}

fg.func @main() {
  %f = fg.func_ref @work : !fg.func<()>
  %p = fg.var : !fg.ptr<int>
  fg.call @mixed(%f, %p) : (!fg.func<()>, !fg.ptr<int>) -> ()
}
