// Package sorting has the algorithms behind the packages sort and slices.
//
// They are generic in the data, so that a strategy that specialises them
// inlines each comparison and swap.
package sorting

// Data is a sequence whose elements are known by their indexes.
type Data interface {
	Less(i, j int) bool
	Swap(i, j int)
}

// Up to this length Go sorts by insertion too, so equal elements end up in the
// same order.
const maxInsertionLength = 12

// From this length on, a pivot is chosen from nine elements and not three.
const minNintherLength = 64

// Elements out of place are rare if they are this far apart on average.
const rareSwapDistance = 16

// IsSorted tells whether none of the n elements is less than the one before it.
func IsSorted[D Data](data D, n int) bool { return rises(data, 0, n) }

func rises[D Data](data D, lo, hi int) bool {
	for i := hi - 1; i > lo; i-- {
		if data.Less(i, i-1) {
			return false
		}
	}
	return true
}

// Unstable sorts n elements by introsort. It takes linear time on input that is
// sorted or reversed, and O(n log k) on k distinct values.
func Unstable[D Data](data D, n int) {
	if n > maxInsertionLength && reverseIfFalling(data, n) {
		return
	}
	depth := 0
	for rest := n; rest > 0; rest /= 2 {
		depth += 2
	}
	quicksort(data, 0, n, depth)
}

func reverseIfFalling[D Data](data D, n int) bool {
	if !data.Less(n-1, 0) {
		return false
	}
	for i := 1; i < n; i++ {
		if data.Less(i-1, i) {
			return false
		}
	}
	for i, j := 0, n-1; i < j; i, j = i+1, j-1 {
		data.Swap(i, j)
	}
	return true
}

// quicksort sorts [lo, hi). No element before lo is greater than one in there.
func quicksort[D Data](data D, lo, hi, depth int) {
	for hi-lo > maxInsertionLength {
		if rises(data, lo, hi) {
			return
		}
		if depth--; depth < 0 {
			heapsort(data, lo, hi)
			return
		}
		data.Swap(lo, choosePivot(data, lo, hi))
		if lo > 0 && !data.Less(lo-1, lo) {
			// The pivot is a least element, so its equals need no more work.
			lo = skipEquals(data, lo, hi)
			continue
		}
		pivot := partition(data, lo, hi) - 1
		if pivot > lo {
			data.Swap(lo, pivot)
		}
		quicksort(data, lo, pivot, depth)
		lo = pivot + 1
	}
	insertionSort(data, lo, hi)
}

// choosePivot returns an index after lo.
func choosePivot[D Data](data D, lo, hi int) int {
	step := (hi - lo) / 8
	samples := [...]int{lo + step, lo + 4*step, lo + 7*step}
	for i := 0; i < len(samples) && hi-lo >= minNintherLength; i++ {
		samples[i] = median(data, samples[i]-step/2, samples[i], samples[i]+step/2)
	}
	return median(data, samples[0], samples[1], samples[2])
}

func median[D Data](data D, a, b, c int) int {
	ascends := data.Less(a, b)
	if ascends != data.Less(a, c) {
		return a
	}
	if ascends == data.Less(b, c) {
		return b
	}
	return c
}

// partition gathers behind the pivot at lo the elements that are less than it.
// It returns where the others start.
func partition[D Data](data D, lo, hi int) int {
	// While few elements are out of place, moving only those keeps runs intact.
	split, end := lo+1, hi
	for swaps := 0; ; swaps++ {
		for split < end && data.Less(split, lo) {
			split++
		}
		for split < end-1 && !data.Less(end-1, lo) {
			end--
		}
		if passed := split - lo + hi - end; split >= end-1 || swaps > passed/rareSwapDistance {
			break
		}
		data.Swap(split, end-1)
		split, end = split+1, end-1
	}
	// Otherwise, always swapping leaves no branch to mispredict.
	for i := split + 1; i < end; i++ {
		advance := 0
		if data.Less(i, lo) {
			advance = 1
		}
		data.Swap(split, i)
		split += advance
	}
	return split
}

// skipEquals gathers behind the least element, at lo, those equal to it. It
// returns where the others start.
func skipEquals[D Data](data D, lo, hi int) int {
	split := lo + 1
	for i := split; i < hi; i++ {
		if !data.Less(lo, i) {
			data.Swap(split, i)
			split++
		}
	}
	return split
}

func insertionSort[D Data](data D, lo, hi int) {
	for next := lo + 1; next < hi; next++ {
		for i := next; i > lo && data.Less(i, i-1); i-- {
			data.Swap(i, i-1)
		}
	}
}

// heapsort makes the heap and then empties it. Both are in one loop, as each
// sort of a program gets a copy of this.
func heapsort[D Data](data D, lo, hi int) {
	for node := (lo + hi) / 2; hi > lo+1; sink(data, lo, hi, node) {
		if node > lo {
			node--
		} else {
			hi--
			data.Swap(lo, hi)
		}
	}
}

// sink moves node down to its place in the max-heap [lo, hi).
func sink[D Data](data D, lo, hi, node int) {
	for child := 2*node - lo + 1; child < hi; child = 2*node - lo + 1 {
		if child+1 < hi && data.Less(child, child+1) {
			child++
		}
		if !data.Less(node, child) {
			break
		}
		data.Swap(node, child)
		node = child
	}
}
