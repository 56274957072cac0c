// RUN: fgg-opt --allow-unregistered-dialect --convert-dict-to-fg %s | FileCheck %s --implicit-check-not=dict.

// CHECK: fg.type @Max = !fg.struct<Instance: string, Gt: !fg.func<() -> bool>, Min: !fg.ptr<@Min>>
// CHECK: fg.global constant @MaxA : !fg.named<@Max>
// CHECK:   fg.func_ref @yes
// CHECK:   fg.global_addr @MinA
dict.type @Max = {Gt = !fg.func<() -> bool>, Min = !dict.of<@Min>}
dict.type @Min = {}
dict.instance @MaxA : @Max source "Max[A]" = {Gt = @yes, Min = @MinA}
dict.instance @MaxB : @Max source "Max[B]" = {Gt = @no, Min = @MinA}
dict.instance @MinA : @Min source "Min[A]" = {}
fg.func @yes() -> !fg.bool {
  %0 = fg.const true : !fg.bool
  fg.return %0 : !fg.bool
}
fg.func @no() -> !fg.bool {
  %0 = fg.const false : !fg.bool
  fg.return %0 : !fg.bool
}

// CHECK-LABEL: fg.func @use(%max: !fg.ptr<@Max>, %value: !fg.box<4>)
// CHECK:         fg.field_addr %max[2]
// CHECK:         %[[B:.*]] = fg.global_addr @MaxB
// CHECK:         fg.compare eq %max, %[[B]]
// CHECK:         %[[N:.*]] = fg.unbox %value : !fg.int in !fg.box<4>
// CHECK:         fg.box %[[N]] {my.note}
fg.func @use(%max: !dict.of<@Max>, %value: !dict.value) {
  %0 = dict.derive %max["Min"] : !dict.of<@Max> -> !dict.of<@Min>
  %1 = dict.is %max, @MaxB : !dict.of<@Max>
  %2 = dict.unpack %value : !fg.int
  %3 = dict.pack %2 {my.note} : !fg.int
}
