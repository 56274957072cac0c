"""Generates a large program out of units, each with types and generic code of its own."""

from collections.abc import Collection

from harness.race import EDITED

# `@` stands for a message that an edit may change.
PRELUDE = """
type Shape interface{ Area() int }

func Fold[T, A any](items []T, total A, add func(A, T) A) A {
	if add == nil {
		panic(@)
	}
	for _, item := range items {
		total = add(total, item)
	}
	return total
}
"""

# `#` stands for the unit's number.
UNIT = """
const limit# = # + 3

var seen# = map[string]int{"first": #}

type Rect# struct{ width, height int }

func (r Rect#) Area() int { return r.width*r.height + # }

type Stack#[T any] struct{ items []T }

func (s *Stack#[T]) Push(item T) { s.items = append(s.items, item) }

func Largest#[T Shape](shapes []T) (largest T) {
	for _, shape := range shapes {
		if shape.Area() > largest.Area() {
			largest = shape
		}
	}
	return largest
}

func step#(sum int) int {
	var stack Stack#[Rect#]
	for i := 0; i < limit#%7; i++ {
		stack.Push(Rect#{i, sum % 100})
	}
	var shape Shape = Largest#(stack.items)
	switch s := shape.(type) {
	case Rect#:
		seen#["width"] += s.width
	default:
		panic(fmt.Sprint("unexpected ", s))
	}
	add := func(total int, r Rect#) int { return total*31 + r.Area() }
	return Fold(stack.items, sum, add) + shape.Area() + len(seen#)
}
"""

UNIT_LINES = UNIT.count("\n") + 1
UNITS_PER_PACKAGE = 25
# The files of a module that `generate_module` can mark for edits.
MAIN, MIDDLE, LEAF = "main.go", "p1/p.go", "leaf/leaf.go"


def units(numbers: range) -> tuple[str, str]:
    """Their declarations, and the statements that pass `sum` through them."""
    return (
        "".join(UNIT.replace("#", str(number)) for number in numbers),
        "".join(f"\tsum = step{number}(sum)\n" for number in numbers),
    )


def head(package: str, *imports: str) -> str:
    return f"package {package}\n\n" + "".join(f"import {each}\n" for each in imports)


def generate(lines: int) -> str:
    """A program of about this many lines, all of which `main` reaches."""
    declarations, calls = units(range(lines // UNIT_LINES))
    main = f"\nfunc main() {{\n\tsum := 1\n{calls}\tfmt.Println(sum)\n}}\n"
    return head("main", '"fmt"') + PRELUDE.replace("@", '"nil"') + declarations + main


def package(number: int) -> str:
    """It uses the leaf, and its parent in a binary tree of packages."""
    first = number * UNITS_PER_PACKAGE
    declarations, calls = units(range(first, first + UNITS_PER_PACKAGE))
    imports = ['"fmt"', '. "large/leaf"']
    if number:
        parent = (number - 1) // 2
        imports.append(f'"large/p{parent}"')
        stack = f"p{parent}.Stack{parent * UNITS_PER_PACKAGE}[Rect{first}]"
        calls += f"\tnew({stack}).Push(Rect{first}{{sum, 1}})\n"
    run = f"\nfunc Run(sum int) int {{\n\tif sum == 0 {{\n\t\tpanic(@)\n\t}}\n{calls}"
    return head(f"p{number}", *imports) + declarations + run + "\treturn sum\n}\n"


def generate_module(lines: int, edited: Collection[str] | None = ()) -> dict[str, str]:
    """At least this many lines, a thousand to a package. Edits change the files in `edited`, or
    all of them if that is None."""
    numbers = range(-(-lines // (UNIT_LINES * UNITS_PER_PACKAGE)))
    calls = "".join(f"\tsum = p{number}.Run(sum)\n" for number in numbers)
    files = {f"p{number}/p.go": package(number) for number in numbers}
    files[LEAF] = head("leaf") + PRELUDE
    files[MAIN] = head("main", '"fmt"', *(f'"large/p{number}"' for number in numbers))
    files[MAIN] += f"\nfunc main() {{\n\tsum := 1\n{calls}\tfmt.Println(sum, @)\n}}\n"
    files["go.mod"] = "module large\n\ngo 1.19\n"
    return {
        name: text.replace("@", EDITED if edited is None or name in edited else '"nil"')
        for name, text in files.items()
    }
