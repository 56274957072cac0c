// RUN: fgg-opt --dict-hoist %s | FileCheck %s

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

// CHECK-LABEL: fg.func @loop
// CHECK-NEXT:    %[[GT:.*]] = dict.lookup %max["Gt"]
// CHECK-NEXT:    fg.for
// CHECK-NEXT:      fg.call_indirect %[[GT]]
// CHECK-NEXT:      fg.call_indirect %[[GT]]
fg.func @loop(%max: !dict.of<@Max>) {
  fg.for do {
    %0 = dict.lookup %max["Gt"] : !dict.of<@Max> -> !fg.func<() -> bool>
    %1 = fg.call_indirect %0() : (!fg.func<() -> bool>) -> !fg.bool
    %2 = dict.lookup %max["Gt"] : !dict.of<@Max> -> !fg.func<() -> bool>
    %3 = fg.call_indirect %2() : (!fg.func<() -> bool>) -> !fg.bool
  }
}

// CHECK-LABEL: fg.func @once
// CHECK-NEXT:    fg.if
// CHECK-NEXT:      dict.lookup
fg.func @once(%max: !dict.of<@Max>, %wanted: !fg.bool) {
  fg.if %wanted {
    %0 = dict.lookup %max["Gt"] : !dict.of<@Max> -> !fg.func<() -> bool>
  }
}
