// RUN: fgg-opt %s --split-input-file --verify-diagnostics

fg.func @narrow(%p: !fg.ptr<int8>) {
  // expected-error @below {{does not apply to *int8}}
  %0 = fg.atomic load(%p) : (!fg.ptr<int8>) -> !fg.int8
}

// -----

fg.func @lacksValue(%p: !fg.ptr<int64>) {
  // expected-error @below {{does not have the operands and results of AddInt64}}
  %0 = fg.atomic add(%p) : (!fg.ptr<int64>) -> !fg.int64
}
