// RUN: fgg-opt --dict-fold %s | FileCheck %s
// RUN: fgg-opt --dict-fold=closed-world=false %s | FileCheck %s --check-prefix=OPEN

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

// The instances agree on one entry only.
// CHECK-LABEL: fg.func @use
// CHECK-NEXT:    dict.lookup %max["Gt"]
// CHECK-NEXT:    dict.constant @MinA
// CHECK-NEXT:    fg.call @no()
// OPEN:          dict.derive %max["Min"]
// OPEN-NEXT:     fg.call @no()
fg.func @use(%max: !dict.of<@Max>) {
  %0 = dict.lookup %max["Gt"] : !dict.of<@Max> -> !fg.func<() -> bool>
  %1 = dict.derive %max["Min"] : !dict.of<@Max> -> !dict.of<@Min>
  %known = dict.constant @MaxB : !dict.of<@Max>
  %2 = dict.lookup %known["Gt"] : !dict.of<@Max> -> !fg.func<() -> bool>
  %3 = fg.call_indirect %2() : (!fg.func<() -> bool>) -> !fg.bool
}

fg.func @main() {
  %0 = dict.constant @MaxA : !dict.of<@Max>
  fg.call @use(%0) : (!dict.of<@Max>) -> ()
}
