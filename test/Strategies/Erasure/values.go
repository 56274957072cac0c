// Operators ask their operands for their type, and nil reads as zero.
// RUN: %check-run %s -s erasure --like-go
package main

import "fmt"

type Meters float64

type Pair[A, B any] struct {
	First  A
	Second B
}

func Sum[T ~int | ~float64 | ~string](items ...T) T {
	var sum T
	for _, item := range items {
		sum += item
	}
	return sum
}

func IsZero[T comparable](x T) bool {
	var zero T
	return x == zero
}

func Negative[T ~int | ~float64](x T) bool { return x < 0 }

func Last[S ~[]E, E any](s S) E { return s[len(s)-1] }

func main() {
	fmt.Println(Sum(1, 2), Sum[Meters](1.5, 1), Sum("a", "b"), Sum[int]())
	fmt.Println(IsZero(0), IsZero("a"), IsZero(Pair[int, string]{0, ""}))
	fmt.Println(Negative(-1), Negative(Meters(1)), Last([]int{1, 2}))
	fmt.Println(make([]int, 2), Pair[int, Pair[string, bool]]{}, &Pair[int, int]{})
	fmt.Println(Pair[int, int]{} == Pair[int, int]{0, 0})
}

// The result's type is found by asking the argument.
func Rotate[S ~[]E, E any](s S) S { return append(s[1:], s[0]) }

type Row []int

func init() {
	var row Row = Rotate(Row{1, 2})
	fmt.Println(row, Rotate([]string{"a", "b"}))
}

// Only one type flows into T, so its zero has methods and prints.
func Blank[T fmt.Stringer]() {
	var zero T
	fmt.Println(zero.String(), zero)
}

func (m Meters) String() string { return fmt.Sprint(float64(m), "m") }

func init() { Blank[Meters]() }
