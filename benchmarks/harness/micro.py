"""Generates the micro benchmarks a to e of "Generic Go to Go", section 6.

Each varies one size of the same program:

    DoIt -> F1 -> ... -> CallBase -> x.G1, ..., x.Gn and x.Ops -> Op, ..., Op

A checksum passes through every call and through a method of each type argument. The program is
in the paper's calculus, so that `dict-paper` takes it: it has no loop and no assignment.
"""

import itertools
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import Enum

COLORS = ("Red", "Blue")
MAX_DOUBLINGS = 20

PRELUDE = """\
package main

import "fmt"

type Color interface{ Shade(sum int) int }

type Red struct{}
type Blue struct{}

func (c Red) Shade(sum int) int  { return (sum ^ 101) * 31 }
func (c Blue) Shade(sum int) int { return (sum ^ 202) * 37 }

type Top struct{}

func (t Top) Op(sum int) int { return (sum ^ 77) * 41 }

// The calculus has no loop, so a nest of these repeats DoIt.
type Task interface{ Run(sum int) int }

type Once struct{ task Task }
type Twice struct{ task Task }

func (o Once) Run(sum int) int  { return o.task.Run(sum) }
func (t Twice) Run(sum int) int { return t.task.Run(t.task.Run(sum)) }
func (t Top) Run(sum int) int   { return t.DoIt(sum) }
"""


class Form(Enum):
    METHODS = "generic methods, as in the paper"
    FUNCTIONS = "generic functions, which Go takes"


@dataclass(frozen=True)
class Shape:
    """The defaults give the paper's base program."""

    methods: int = 2
    operations: int = 2
    type_parameters: int = 2
    chain: int = 2
    # Each link adds a type parameter, and calls the next link once for each color.
    branches: bool = False

    def calls(self) -> int:
        """Roughly how many calls one DoIt makes."""
        links = 2 if self.branches else self.chain
        leaves: int = 2**self.type_parameters
        return leaves * (links + self.methods + self.operations + self.type_parameters + 2)

    def doublings_for(self, calls: int) -> int:
        """The logarithm of the number of rounds that make about this many calls."""
        return min(MAX_DOUBLINGS, max(0, (calls // self.calls()).bit_length() - 1))


SHAPES: dict[str, Callable[[int], Shape]] = {
    "micro-a": lambda n: Shape(methods=n),
    "micro-b": lambda c: Shape(operations=c),
    "micro-c": lambda m: Shape(type_parameters=m),
    "micro-d": lambda p: Shape(chain=p),
    "micro-e": lambda m: Shape(type_parameters=m, chain=m, branches=True),
}


def numbered(pattern: str, count: int) -> list[str]:
    return [pattern.replace("#", str(index)) for index in range(1, count + 1)]


def listed(pattern: str, count: int) -> str:
    return ", ".join(numbered(pattern, count))


def body(calls: Sequence[str]) -> str:
    """Passes the checksum through the calls, in which `$` stands for it."""
    names = ["sum", *numbered("sum#", len(calls) - 1)]
    heads = [*(f"{name} :=" for name in names[1:]), "return"]
    lines = zip(heads, calls, names, strict=True)
    return "{\n" + "".join(f"\t{h} {call.replace('$', name)}\n" for h, call, name in lines) + "}\n"


@dataclass(frozen=True)
class Generator:
    shape: Shape
    form: Form

    def declare(self, name: str, count: int, calls: Sequence[str], base: str = "") -> str:
        """A generic declaration over `count` colors, and over a type with the bound `base`."""
        receiver = "(t Top) " if self.form is Form.METHODS else ""
        types = listed("b# Color", count) + (f", base {base}" if base else "")
        values = listed("p# b#", count) + (", x base" if base else "")
        return f"func {receiver}{name}[{types}]({values}, sum int) int {body(calls)}"

    def call(self, name: str, count: int, more: Sequence[str]) -> str:
        """Passes on `count` parameters, and adds a value of each of the types `more`."""
        receiver = "t." if self.form is Form.METHODS else ""
        types = ", ".join([*numbered("b#", count), *more])
        values = ", ".join([*numbered("p#", count), *(f"{each}{{}}" for each in more)])
        return f"{receiver}{name}[{types}]({values}, $)"

    def base(self) -> list[str]:
        count = self.shape.type_parameters
        formals, actuals = listed("b# Color", count), listed("b#", count)
        methods = numbered("G#", self.shape.methods)
        signature = f"({listed('p# b#', count)}, sum int) int"
        receiver = f"func (d Derived[{actuals}])"
        calls = [
            *numbered("p#.Shade($)", count),
            *(f"x.{method}({listed('p#', count)}, $)" for method in methods),
            "x.Ops($)",
        ]
        return [
            f"type Base[{formals}] interface {{\n"
            + "".join(f"\t{method}{signature}\n" for method in methods)
            + "\tOps(sum int) int\n}\n",
            f"type Derived[{formals}] struct{{}}\n",
            *(
                f"{receiver} {method}{signature} {body([f'($ ^ {index}) * 43'])}"
                for index, method in enumerate(methods, 1)
            ),
            f"{receiver} Ops(sum int) int {body(['Top{}.Op($)'] * self.shape.operations)}",
            self.declare("CallBase", count, calls, base=f"Base[{actuals}]"),
        ]

    def calls_from(self, link: int) -> list[str]:
        """What F`link` calls, where link 0 is DoIt."""
        count, callee = self.shape.type_parameters, f"F{link + 1}"
        if link == self.shape.chain:
            return [self.call("CallBase", count, [f"Derived[{listed('b#', count)}]"])]
        if self.shape.branches:
            return [self.call(callee, link, [color]) for color in COLORS]
        if link == 0:
            return [self.call(callee, 0, each) for each in itertools.product(COLORS, repeat=count)]
        return [self.call(callee, count, [])]

    def chain(self) -> list[str]:
        shape = self.shape
        return [
            self.declare(
                f"F{link}", link if shape.branches else shape.type_parameters, self.calls_from(link)
            )
            for link in range(shape.chain, 0, -1)
        ] + [f"func (t Top) DoIt(sum int) int {body(self.calls_from(0))}"]


def generate(shape: Shape, form: Form, doublings: int) -> str:
    """A program that runs DoIt 2^`doublings` times. Its size does not depend on that number."""
    task = "Once{" * (MAX_DOUBLINGS - doublings) + "Twice{" * doublings
    task += "Top{}" + "}" * MAX_DOUBLINGS
    main = f"func main() {{\n\tfmt.Println({task}.Run(1))\n}}\n"
    generator = Generator(shape, form)
    return "\n".join([PRELUDE, *generator.base(), *generator.chain(), main])
