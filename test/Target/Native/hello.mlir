// RUN: fgg run %s | FileCheck %s
// RUN: fgg build -o %t %s && %t | FileCheck %s

// CHECK: {42 hello} 42

fg.type @error source "error" = !fg.interface<Error: !fg.func<() -> string>>
fg.type @Pair = !fg.struct<n: int, text: string>

fg.func @fmt.Println(!fg.slice<any>...) -> (!fg.int, !fg.named<@error>) package "fmt"

fg.func @main() {
  %n = fg.const 42 : !fg.int
  %text = fg.const "hello" : !fg.string
  %pair = fg.struct(%n, %text) : (!fg.int, !fg.string) -> !fg.named<@Pair>
  %0 = fg.to_interface %pair : !fg.named<@Pair> to !fg.interface<>
  %1 = fg.to_interface %n : !fg.int to !fg.interface<>
  %args = fg.sequence(%0, %1) : (!fg.interface<>, !fg.interface<>) -> !fg.slice<any>
  %2:2 = fg.call @fmt.Println(%args) : (!fg.slice<any>) -> (!fg.int, !fg.named<@error>)
}
