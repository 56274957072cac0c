// RUN: %check-run %s -s mono,dict,erasure

fg.func @main() {
  %five = fg.const 5 : !fg.uint32
  %six = fg.const 6 : !fg.uint32
  %cell = fg.var : !fg.ptr<uint32>
  fg.atomic store(%cell, %five) : (!fg.ptr<uint32>, !fg.uint32) -> ()
  %sum = fg.atomic add(%cell, %six) : (!fg.ptr<uint32>, !fg.uint32) -> !fg.uint32
  %old = fg.atomic swap(%cell, %five) : (!fg.ptr<uint32>, !fg.uint32) -> !fg.uint32
  %first = fg.atomic compare_and_swap(%cell, %five, %six) : (!fg.ptr<uint32>, !fg.uint32, !fg.uint32) -> !fg.bool
  %second = fg.atomic compare_and_swap(%cell, %five, %old) : (!fg.ptr<uint32>, !fg.uint32, !fg.uint32) -> !fg.bool
  %unused = fg.atomic add(%cell, %six) : (!fg.ptr<uint32>, !fg.uint32) -> !fg.uint32
  %last = fg.atomic load(%cell) : (!fg.ptr<uint32>) -> !fg.uint32
  // CHECK: 11 11 true false 12
  fg.print line %sum, %old, %first, %second, %last : !fg.uint32, !fg.uint32, !fg.bool, !fg.bool, !fg.uint32
}
