package slices

import (
	"cmp"
	"internal/sorting"
)

type byValue[E cmp.Ordered] []E

func (x byValue[E]) Less(i, j int) bool { return cmp.Less(x[i], x[j]) }
func (x byValue[E]) Swap(i, j int)      { x[i], x[j] = x[j], x[i] }

type byFunc[E any] struct {
	elements []E
	compare  func(a, b E) int
}

func (x byFunc[E]) Less(i, j int) bool { return x.compare(x.elements[i], x.elements[j]) < 0 }

func (x byFunc[E]) Swap(i, j int) {
	x.elements[i], x.elements[j] = x.elements[j], x.elements[i]
}

func Sort[S ~[]E, E cmp.Ordered](x S) { sorting.Unstable(byValue[E](x), len(x)) }

func SortFunc[S ~[]E, E any](x S, compare func(a, b E) int) {
	sorting.Unstable(byFunc[E]{x, compare}, len(x))
}

func SortStableFunc[S ~[]E, E any](x S, compare func(a, b E) int) {
	sorting.Stable(byFunc[E]{x, compare}, len(x))
}

func IsSorted[S ~[]E, E cmp.Ordered](x S) bool { return sorting.IsSorted(byValue[E](x), len(x)) }

func IsSortedFunc[S ~[]E, E any](x S, compare func(a, b E) int) bool {
	return sorting.IsSorted(byFunc[E]{x, compare}, len(x))
}
