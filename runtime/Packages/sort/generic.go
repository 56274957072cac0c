package sort

import "math/bits"

// In Go these three take any value, and find the slice by reflection.

func Slice[S ~[]E, E any](x S, less func(i, j int) bool) {
	pdqsort_func(withSwap(x, less), 0, len(x), bits.Len(uint(len(x))))
}

func SliceStable[S ~[]E, E any](x S, less func(i, j int) bool) {
	stable_func(withSwap(x, less), len(x))
}

func SliceIsSorted[S ~[]E, E any](x S, less func(i, j int) bool) bool {
	sorted := len(x)
	for sorted > 1 && !less(sorted-1, sorted-2) {
		sorted--
	}
	return sorted <= 1
}

func withSwap[S ~[]E, E any](x S, less func(i, j int) bool) lessSwap {
	return lessSwap{less, func(i, j int) { x[i], x[j] = x[j], x[i] }}
}
