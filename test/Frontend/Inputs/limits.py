"""Writes programs at and past the limits into the folder that is given."""

import sys
from pathlib import Path

METHOD = "type T struct{}; func (t T) m() T { return t }; var _ = T{}"


def ladder(first, step, count=60):
    return "\n".join([first, *(step.format(new=i + 1, old=i) for i in range(count))])


PROGRAMS = {
    "calls": METHOD + ".m()" * 5000,
    "diamonds": ladder("type I0 interface{ m() }", "type I{new} interface{{ I{old}; I{old} }}"),
    "chain": METHOD + ".m()" * 30000,
    "parentheses": "var _ = " + "(" * 20000 + "1" + ")" * 20000,
    "blocks": "func f() " + "{" * 3000 + "}" * 3000,
    "slices": "type T " + "[]" * 2000 + "int",
    "union": "type T interface{ int" + " | int" * 2000 + " }",
    "doubling-calls": "func d[T any](T) (f func(T) T) { return }; var _ = "
    + "d(" * 60
    + "1"
    + ")" * 60,
    "doubling-aliases": ladder("type A0 = int", "type A{new} = struct{{ a, b A{old} }}"),
    "doubling-structs": ladder("type S0 int", "type S{new} struct{{ a, b S{old} }}"),
    "doubling-strings": ladder('const s0 = "ab"', "const s{new} = s{old} + s{old}"),
    "number": "const n = " + "1" * 20000,
    "dependencies": ladder("const c30000 = 0", "const c{old} = c{new}", 30000),
    "shift": "const n = 1 << 100000000000",
    "tokens": "var _ = " + "*" * 5_000_000,
    "methods": ladder(
        "type I0 interface{}", "type I{new} interface{{ I{old}; m{new}() }}", count=20000
    ),
    "embedding": ladder("type S0 struct{}", "type S{new} struct{{ *S{old} }}", count=20000),
    "errors": ladder("", "var _ = missing{new}"),
}

for name, text in PROGRAMS.items():
    Path(sys.argv[1], f"{name}.go").write_text(f"package main\n{text}\n")
