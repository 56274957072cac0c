// RUN: fgg-opt --fg-specialize %s | FileCheck %s --implicit-check-not=@ignore.1

fg.type @Ticker = !fg.interface<Tick: !fg.func<()>>
fg.type @Fast = !fg.struct<>
fg.type @Slow = !fg.struct<>
fg.func @Fast.Tick(%x: !fg.named<@Fast>) method "Tick" {
  fg.return
}
fg.func @Slow.Tick(%x: !fg.named<@Slow>) method "Tick" {
  fg.return
}

// CHECK:     fg.func @loop.1(
// CHECK-NOT: fg.func
// CHECK:     fg.call @loop.1(
fg.func @loop(%t: !fg.named<@Ticker>) {
  fg.invoke %t "Tick"() : (!fg.named<@Ticker>) -> ()
  fg.call @loop(%t) : (!fg.named<@Ticker>) -> ()
}

// It calls nothing of its argument, so a copy would gain nothing.
fg.func @ignore(%t: !fg.named<@Ticker>) {
  fg.return
}

// CHECK-LABEL: fg.func @main(
// CHECK:       fg.call @loop.1(
// CHECK-NEXT:  fg.call @loop.2(
// CHECK-NEXT:  fg.call @loop.1(
fg.func @main() {
  %0 = fg.zero : !fg.named<@Fast>
  %1 = fg.zero : !fg.named<@Slow>
  %fast = fg.to_interface %0 : !fg.named<@Fast> to !fg.named<@Ticker>
  %slow = fg.to_interface %1 : !fg.named<@Slow> to !fg.named<@Ticker>
  fg.call @loop(%fast) : (!fg.named<@Ticker>) -> ()
  fg.call @loop(%slow) : (!fg.named<@Ticker>) -> ()
  fg.call @loop(%fast) : (!fg.named<@Ticker>) -> ()
  fg.call @ignore(%fast) : (!fg.named<@Ticker>) -> ()
  fg.call @ignore(%slow) : (!fg.named<@Ticker>) -> ()
}
