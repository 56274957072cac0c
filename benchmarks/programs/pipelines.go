// Iterator pipelines: iter.Seq with range over functions, iterators that are
// pulled through an interface, and helpers that map and filter slices.
package main

import (
	"fmt"
	"iter"
	"slices"
)

func Count(from int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := from; yield(i); i++ {
		}
	}
}

func Map[T, U any](seq iter.Seq[T], f func(T) U) iter.Seq[U] {
	return func(yield func(U) bool) {
		for x := range seq {
			if !yield(f(x)) {
				return
			}
		}
	}
}

func Filter[T any](seq iter.Seq[T], keep func(T) bool) iter.Seq[T] {
	return func(yield func(T) bool) {
		for x := range seq {
			if keep(x) && !yield(x) {
				return
			}
		}
	}
}

func FlatMap[T, U any](seq iter.Seq[T], f func(T) iter.Seq[U]) iter.Seq[U] {
	return func(yield func(U) bool) {
		for x := range seq {
			for y := range f(x) {
				if !yield(y) {
					return
				}
			}
		}
	}
}

func Take[T any](seq iter.Seq[T], n int) iter.Seq[T] {
	return func(yield func(T) bool) {
		left := n
		for x := range seq {
			if left == 0 || !yield(x) {
				return
			}
			left--
		}
	}
}

func Reduce[T, A any](seq iter.Seq[T], total A, add func(A, T) A) A {
	for x := range seq {
		total = add(total, x)
	}
	return total
}

type Iterator[T any] interface{ Next() (T, bool) }

type sliceIterator[T any] struct{ rest []T }

func (s *sliceIterator[T]) Next() (x T, ok bool) {
	if len(s.rest) == 0 {
		return x, false
	}
	x, s.rest = s.rest[0], s.rest[1:]
	return x, true
}

func Over[T any](items []T) Iterator[T] { return &sliceIterator[T]{items} }

type zipped[A, B, C any] struct {
	first   Iterator[A]
	second  Iterator[B]
	combine func(A, B) C
}

func (z *zipped[A, B, C]) Next() (c C, ok bool) {
	if a, ok := z.first.Next(); ok {
		if b, ok := z.second.Next(); ok {
			return z.combine(a, b), true
		}
	}
	return c, false
}

func Zip[A, B, C any](first Iterator[A], second Iterator[B], combine func(A, B) C) Iterator[C] {
	return &zipped[A, B, C]{first, second, combine}
}

func MapSlice[T, U any](items []T, f func(T) U) []U {
	mapped := make([]U, 0, len(items))
	for _, item := range items {
		mapped = append(mapped, f(item))
	}
	return mapped
}

func FilterSlice[T any](items []T, keep func(T) bool) (kept []T) {
	for _, item := range items {
		if keep(item) {
			kept = append(kept, item)
		}
	}
	return kept
}

type Line struct{ quantity, price int }

type Invoice struct {
	customer int
	lines    []Line
}

func invoice(n int) Invoice {
	lines := Map(Take(Count(n), 1+n%7), func(i int) Line { return Line{1 + i%5, i * 37 % 1000} })
	return Invoice{n % 100, slices.Collect(lines)}
}

func main() {
	invoices := slices.Collect(Map(Take(Count(0), 10000), invoice))
	var checksum uint64
	mix := func(sum uint64, n int) uint64 { return sum*31 + uint64(n) }
	for round := range 400 {
		squares := Map(Count(round), func(n int) int { return n * n })
		checksum = Reduce(Take(Filter(squares, func(n int) bool { return n%3 == 1 }), 20000), checksum, mix)

		chosen := Filter(slices.Values(invoices), func(i Invoice) bool { return i.customer != round%100 })
		lines := FlatMap(chosen, func(i Invoice) iter.Seq[Line] { return slices.Values(i.lines) })
		checksum = Reduce(Map(lines, func(l Line) int { return l.quantity * l.price }), checksum, mix)

		firsts := MapSlice(invoices, func(i Invoice) int { return i.lines[0].price })
		dear := FilterSlice(firsts, func(price int) bool { return price > round })
		changes := Zip(Over(dear), Over(dear[1:]), func(a, b int) int { return b - a })
		for change, ok := changes.Next(); ok; change, ok = changes.Next() {
			checksum = mix(checksum, change)
		}
	}
	fmt.Println(checksum)
}
