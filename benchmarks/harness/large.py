"""Generates a large program out of units, each with types and generic code of its own."""

PRELUDE = """\
package main

import "fmt"

type Shape interface{ Area() int }

func Fold[T, A any](items []T, total A, add func(A, T) A) A {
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


def generate(lines: int) -> str:
    """A program of about this many lines, all of which `main` reaches."""
    numbers = range(lines // (UNIT.count("\n") + 1))
    units = "".join(UNIT.replace("#", str(number)) for number in numbers)
    calls = "".join(f"\tsum = step{number}(sum)\n" for number in numbers)
    return f"{PRELUDE}{units}\nfunc main() {{\n\tsum := 1\n{calls}\tfmt.Println(sum)\n}}\n"
