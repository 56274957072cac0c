// Package slices has functions on slices of any type.
package slices

import (
	"cmp"
	"sort"
)

func Index[S ~[]E, E comparable](s S, v E) int {
	for i, element := range s {
		if element == v {
			return i
		}
	}
	return -1
}

func IndexFunc[S ~[]E, E any](s S, f func(E) bool) int {
	for i, element := range s {
		if f(element) {
			return i
		}
	}
	return -1
}

func Contains[S ~[]E, E comparable](s S, v E) bool { return Index(s, v) >= 0 }

func ContainsFunc[S ~[]E, E any](s S, f func(E) bool) bool { return IndexFunc(s, f) >= 0 }

func Equal[S ~[]E, E comparable](s1, s2 S) bool {
	return EqualFunc(s1, s2, func(a, b E) bool { return a == b })
}

func EqualFunc[S1 ~[]E1, S2 ~[]E2, E1, E2 any](s1 S1, s2 S2, eq func(E1, E2) bool) bool {
	equal := len(s1) == len(s2)
	for i := 0; equal && i < len(s1); i++ {
		equal = eq(s1[i], s2[i])
	}
	return equal
}

func Compare[S ~[]E, E cmp.Ordered](s1, s2 S) int { return CompareFunc(s1, s2, cmp.Compare[E]) }

// CompareFunc returns the first result of compare that is not 0, or else
// compares the lengths.
func CompareFunc[S1 ~[]E1, S2 ~[]E2, E1, E2 any](s1 S1, s2 S2, compare func(E1, E2) int) int {
	for i := range min(len(s1), len(s2)) {
		if order := compare(s1[i], s2[i]); order != 0 {
			return order
		}
	}
	return min(max(len(s1)-len(s2), -1), +1)
}

func requireElements(length int, function string) {
	if length == 0 {
		panic("slices." + function + ": empty list")
	}
}

func reduce[S ~[]E, E any](x S, choose func(best, next E) E) E {
	best := x[0]
	for _, next := range x[1:] {
		best = choose(best, next)
	}
	return best
}

func Min[S ~[]E, E cmp.Ordered](x S) E {
	requireElements(len(x), "Min")
	return reduce(x, func(best, next E) E { return min(best, next) })
}

func Max[S ~[]E, E cmp.Ordered](x S) E {
	requireElements(len(x), "Max")
	return reduce(x, func(best, next E) E { return max(best, next) })
}

// MinFunc returns the first of the least elements.
func MinFunc[S ~[]E, E any](x S, compare func(a, b E) int) E {
	requireElements(len(x), "MinFunc")
	return reduce(x, func(best, next E) E {
		if compare(next, best) < 0 {
			return next
		}
		return best
	})
}

// MaxFunc returns the first of the greatest elements.
func MaxFunc[S ~[]E, E any](x S, compare func(a, b E) int) E {
	requireElements(len(x), "MaxFunc")
	return reduce(x, func(best, next E) E {
		if compare(next, best) > 0 {
			return next
		}
		return best
	})
}

// BinarySearch returns the first place for target, and whether it is there.
func BinarySearch[S ~[]E, E cmp.Ordered](x S, target E) (int, bool) {
	i := sort.Search(len(x), func(i int) bool { return !cmp.Less(x[i], target) })
	return i, i < len(x) && !cmp.Less(target, x[i])
}

func BinarySearchFunc[S ~[]E, E, T any](x S, target T, compare func(E, T) int) (int, bool) {
	i := sort.Search(len(x), func(i int) bool { return compare(x[i], target) >= 0 })
	return i, i < len(x) && compare(x[i], target) == 0
}
