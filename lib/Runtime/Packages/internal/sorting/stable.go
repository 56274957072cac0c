package sorting

// Stable sorts n elements and keeps the order of equal ones.
//
// Data cannot be copied aside, so it merges indexes and then moves each element
// once: O(n log n) comparisons, O(n) swaps, and two words an element.
func Stable[D Data](data D, n int) {
	for lo := 0; lo < n; lo += maxInsertionLength {
		insertionSort(data, lo, min(lo+maxInsertionLength, n))
	}
	if n <= maxInsertionLength {
		return
	}
	order, merged := make([]int, n), make([]int, n)
	for i := range order {
		order[i] = i
	}
	for run := maxInsertionLength; run < n; run *= 2 {
		for lo := 0; lo < n; lo += 2 * run {
			middle, hi := min(lo+run, n), min(lo+2*run, n)
			merge(data, merged[lo:hi], order[lo:middle], order[middle:hi])
		}
		order, merged = merged, order
	}
	permute(data, order)
}

// merge joins two sorted lists of indexes.
func merge[D Data](data D, merged, left, right []int) {
	i, j := 0, 0
	if len(right) > 0 && data.Less(right[0], left[len(left)-1]) {
		for i < len(left) && j < len(right) {
			if data.Less(right[j], left[i]) {
				merged[i+j] = right[j]
				j++
			} else {
				merged[i+j] = left[i]
				i++
			}
		}
	}
	copy(merged[i+j:], left[i:])
	copy(merged[len(left)+j:], right[j:])
}

// permute moves the element at order[i] to i, one cycle after another.
func permute[D Data](data D, order []int) {
	for start := range order {
		at := start
		for order[at] != start {
			source := order[at]
			data.Swap(at, source)
			order[at] = at
			at = source
		}
		order[at] = at
	}
}
