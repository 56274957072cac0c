// Package sort sorts and searches slices and other sequences.
package sort

import "internal/sorting"

// Interface is a sequence that can be sorted.
type Interface interface {
	Len() int
	Less(i, j int) bool
	Swap(i, j int)
}

func Sort(data Interface)          { sorting.Unstable(data, data.Len()) }
func Stable(data Interface)        { sorting.Stable(data, data.Len()) }
func IsSorted(data Interface) bool { return sorting.IsSorted(data, data.Len()) }

type reverse struct {
	Interface
}

func (r reverse) Less(i, j int) bool { return r.Interface.Less(j, i) }

// Reverse returns data with the opposite order.
func Reverse(data Interface) Interface { return &reverse{data} }

type byIndex[E any] struct {
	elements []E
	less     func(i, j int) bool
}

func (x byIndex[E]) Less(i, j int) bool { return x.less(i, j) }

func (x byIndex[E]) Swap(i, j int) {
	x.elements[i], x.elements[j] = x.elements[j], x.elements[i]
}

// In Go these three take any value and find the slice by reflection.

func Slice[S ~[]E, E any](x S, less func(i, j int) bool) {
	sorting.Unstable(byIndex[E]{x, less}, len(x))
}

func SliceStable[S ~[]E, E any](x S, less func(i, j int) bool) {
	sorting.Stable(byIndex[E]{x, less}, len(x))
}

func SliceIsSorted[S ~[]E, E any](x S, less func(i, j int) bool) bool {
	return sorting.IsSorted(byIndex[E]{x, less}, len(x))
}

// Search returns the first index in [0, n) from which on f is true, or n.
func Search(n int, f func(int) bool) int {
	lo, hi := 0, n
	for lo < hi {
		if middle := lo + (hi-lo)>>1; f(middle) {
			hi = middle
		} else {
			lo = middle + 1
		}
	}
	return lo
}

// Find returns the first index at which cmp is not positive, and whether it is
// zero there.
func Find(n int, cmp func(int) int) (i int, found bool) {
	i = Search(n, func(i int) bool { return cmp(i) <= 0 })
	return i, i < n && cmp(i) == 0
}
