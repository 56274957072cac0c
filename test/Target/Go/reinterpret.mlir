// RUN: %check-run %s -s mono -b go

fg.type @Meters = !fg.int

// CHECK: 7
fg.func @main() {
  %seven = fg.const 7 : !fg.int
  %0 = fg.sequence(%seven) : (!fg.int) -> !fg.slice<int>
  %1 = fg.reinterpret %0 : !fg.slice<int> to !fg.slice<@Meters>
  %zero = fg.const 0 : !fg.int
  %2 = fg.index %1[%zero] : !fg.slice<@Meters> -> !fg.named<@Meters>
  fg.print line %2 : !fg.named<@Meters>
}
