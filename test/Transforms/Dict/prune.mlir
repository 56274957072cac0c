// RUN: fgg-opt --dict-prune %s | FileCheck %s --implicit-check-not=@Min --implicit-check-not=@MaxB --implicit-check-not=@no

// CHECK: dict.type @Max = {Gt = !fg.func<() -> bool>}
// CHECK: dict.instance @MaxA : @Max source "Max[A]" = {Gt = @yes}
// CHECK: fg.func @yes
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

// CHECK: fg.func @ignore()
fg.func @ignore(%min: !dict.of<@Min>) {
  fg.return
}

// CHECK: fg.func @use(%max: !dict.of<@Max>)
// CHECK:   fg.call @ignore()
fg.func @use(%max: !dict.of<@Max>) {
  %0 = dict.lookup %max["Gt"] : !dict.of<@Max> -> !fg.func<() -> bool>
  %1 = dict.derive %max["Min"] : !dict.of<@Max> -> !dict.of<@Min>
  fg.call @ignore(%1) : (!dict.of<@Min>) -> ()
}

fg.func @main() {
  %0 = dict.constant @MaxA : !dict.of<@Max>
  fg.call @use(%0) : (!dict.of<@Max>) -> ()
}
