package sorting

// So many runs can be read side by side without leaving the cache.
const runsPerPass = 256

// Stable sorts n elements and keeps the order of equal ones.
//
// Data cannot be copied aside, so it merges indexes, which take two words an
// element, and moves each element once a pass.
func Stable[D Data](data D, n int) {
	for lo := 0; lo < n; lo += maxInsertionLength {
		insertionSort(data, lo, min(lo+maxInsertionLength, n))
	}
	if n <= maxInsertionLength {
		return
	}
	order, spare := make([]int, n), make([]int, n)
	for run := maxInsertionLength; run < n; run *= runsPerPass {
		for lo := 0; lo < n; lo += run * runsPerPass {
			size := min(run*runsPerPass, n-lo)
			mergeRuns(data, lo, run, order[:size], spare[:size])
		}
	}
}

// mergeRuns sorts len(order) elements from start on, which form sorted runs.
func mergeRuns[D Data](data D, start, run int, order, merged []int) {
	for i := range order {
		order[i] = start + i
	}
	for n := len(order); run < n; run *= 2 {
		for lo := 0; lo < n; lo += 2 * run {
			middle, hi := min(lo+run, n), min(lo+2*run, n)
			merge(data, merged[lo:hi], order[lo:middle], order[middle:hi])
		}
		order, merged = merged, order
	}
	permute(data, start, order)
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

// permute moves the element at order[i] to start+i, one cycle after another.
func permute[D Data](data D, start int, order []int) {
	for first := start; first < start+len(order); first++ {
		at := first
		for order[at-start] != first {
			source := order[at-start]
			data.Swap(at, source)
			order[at-start] = at
			at = source
		}
		order[at-start] = at
	}
}
