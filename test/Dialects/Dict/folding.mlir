// RUN: fgg-opt %s | fgg-opt --canonicalize | FileCheck %s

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

// CHECK-LABEL: fg.func @known
// CHECK-DAG:     %[[MIN:.*]] = dict.constant @MinA
// CHECK-DAG:     %[[IS:.*]] = fg.const false
// CHECK-DAG:     %[[GT:.*]] = fg.call @yes()
// CHECK:         fg.return %[[GT]], %[[MIN]], %[[IS]]
fg.func @known() -> (!fg.bool, !dict.of<@Min>, !fg.bool) {
  %max = dict.constant @MaxA : !dict.of<@Max>
  %0 = dict.lookup %max["Gt"] : !dict.of<@Max> -> !fg.func<() -> bool>
  %1 = fg.call_indirect %0() : (!fg.func<() -> bool>) -> !fg.bool
  %2 = dict.derive %max["Min"] : !dict.of<@Max> -> !dict.of<@Min>
  %3 = dict.is %max, @MaxB : !dict.of<@Max>
  fg.return %1, %2, %3 : !fg.bool, !dict.of<@Min>, !fg.bool
}

// CHECK-LABEL: fg.func @values
// CHECK-NEXT:    fg.return %n, %packed
fg.func @values(%n: !fg.int, %packed: !dict.value) -> (!fg.int, !dict.value) {
  %0 = dict.pack %n : !fg.int
  %1 = dict.unpack %0 : !fg.int
  %2 = dict.unpack %packed : !fg.string
  %3 = dict.pack %2 : !fg.string
  fg.return %1, %3 : !fg.int, !dict.value
}
