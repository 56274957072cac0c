// RUN: fgg-opt %s --verify-roundtrip | FileCheck %s

// CHECK: fg.type @Basics = !fg.struct<a: bool, b: string, c: uint8, d: float32>
fg.type @Basics = !fg.struct<a: !fg.bool, b: string, c: uint8, d: float32>

// CHECK: fg.type @Node source "main.Node[int]" = !fg.struct<next: !fg.ptr<@Node>>
fg.type @Node source "main.Node[int]" = !fg.struct<next: !fg.ptr<!fg.named<@Node>>>

// CHECK: !fg.struct<embedded Node: @Node, embedded: int "tag", "\CE\B1": any, _: !fg.box, _: int>
fg.type @Fields = !fg.struct<embedded Node: @Node, embedded: int "tag", "α": !fg.interface<>, _: !fg.box, _: int>

// CHECK: !fg.map<string, !fg.slice<!fg.array<4, int>>>
fg.type @Containers = !fg.map<string, !fg.slice<!fg.array<4, int>>>

// CHECK: !fg.interface<A: !fg.func<()>, B: !fg.func<(int) -> int>, C: !fg.func<(!fg.slice<any>...) -> (int, bool)>>
fg.type @Methods = !fg.interface<A: !fg.func<()>, B: !fg.func<(int) -> (int)>, C: !fg.func<(!fg.slice<any>...) -> (int, bool)>>
