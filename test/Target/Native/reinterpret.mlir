// RUN: fgg run %s 2>&1 | FileCheck %s --match-full-lines

// A store through one pointer is seen through the other.
// CHECK: 4607182418800017408

fg.func @main() {
  %int = fg.var : !fg.ptr<int>
  %float = fg.reinterpret %int : !fg.ptr<int> to !fg.ptr<float64>
  %one = fg.const float 1.0 : !fg.float64
  fg.store %one, %float : !fg.ptr<float64>
  %bits = fg.load %int : !fg.ptr<int>
  fg.print line %bits : !fg.int
}
