// RUN: fgg-opt --dict-devirtualize %s | FileCheck %s
// RUN: fgg-opt --dict-devirtualize=max-tests=0 %s | FileCheck %s --check-prefix=MANY

// CHECK:      fg.func @Max_Gt(%dict: !dict.of<@Max>) -> !fg.bool
// CHECK-NEXT:   %[[IS:.*]] = dict.is %dict, @MaxA
// CHECK-NEXT:   fg.if %[[IS]]
// CHECK-NEXT:     fg.call @yes()
// CHECK:        fg.call @no()
// MANY-NOT:   dict.is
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

// CHECK-LABEL: fg.func @use
// CHECK:         fg.call @Max_Gt(%max)
// CHECK-NEXT:    fg.call_indirect defer
fg.func @use(%max: !dict.of<@Max>) {
  %0 = dict.lookup %max["Gt"] : !dict.of<@Max> -> !fg.func<() -> bool>
  %1 = fg.call_indirect %0() : (!fg.func<() -> bool>) -> !fg.bool
  fg.call_indirect defer %0() : (!fg.func<() -> bool>) -> ()
}

fg.func @main() {
  %0 = dict.constant @MaxA : !dict.of<@Max>
  fg.call @use(%0) : (!dict.of<@Max>) -> ()
}
