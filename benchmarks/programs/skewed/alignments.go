// Generic code that only compares its elements, and otherwise works on integers.
package main

func Same[T Item[T]](a, b T) bool { return !a.Less(b) && !b.Less(a) }

// Diff is Myers's algorithm. It gives the length of each run of kept, deleted
// and inserted elements, from the end.
func Diff[T Item[T]](from, to []T) []int {
	limit := len(from) + len(to)
	furthest := make([]int, 2*limit+2)
	var history [][]int
search:
	for edits := 0; edits <= limit; edits++ {
		history = append(history, append([]int(nil), furthest[limit-edits:limit+edits+2]...))
		for k := -edits; k <= edits; k += 2 {
			x := furthest[limit+k+1]
			if k != -edits && (k == edits || furthest[limit+k-1] >= x) {
				x = furthest[limit+k-1] + 1
			}
			for x < len(from) && x-k < len(to) && Same(from[x], to[x-k]) {
				x++
			}
			furthest[limit+k] = x
			if x >= len(from) && x-k >= len(to) {
				break search
			}
		}
	}
	var runs []int
	x, y := len(from), len(to)
	for edits := len(history) - 1; edits > 0; edits-- {
		row, k := history[edits], x-y
		before := k + 1
		if k != -edits && (k == edits || row[edits+k-1] >= row[edits+k+1]) {
			before = k - 1
		}
		start := row[edits+before]
		runs = append(runs, min(x-start, y-start+before), k-before)
		x, y = start, start-before
	}
	return append(runs, x)
}

// Align is Gotoh's algorithm: the best score of a local alignment, where a gap
// costs more to open than to extend, and the length of that alignment.
func Align[T Item[T]](from, to []T) (best, length int) {
	const match, mismatch, open, extend = 3, -2, 4, 1
	width := len(to) + 1
	scores, down := make([]int, (len(from)+1)*width), make([]int, width)
	end := 0
	for i := 1; i <= len(from); i++ {
		across := 0
		for j := 1; j <= len(to); j++ {
			at := i*width + j
			down[j] = max(down[j]-extend, scores[at-width]-open)
			across = max(across-extend, scores[at-1]-open)
			step := mismatch
			if Same(from[i-1], to[j-1]) {
				step = match
			}
			scores[at] = max(0, scores[at-width-1]+step, down[j], across)
			if scores[at] > best {
				best, end = scores[at], at
			}
		}
	}
	for ; scores[end] > 0; length++ {
		diagonal, above, left := end-width-1, end-width, end-1
		switch {
		case scores[diagonal] >= scores[above] && scores[diagonal] >= scores[left]:
			end = diagonal
		case scores[above] >= scores[left]:
			end = above
		default:
			end = left
		}
	}
	return best, length
}

// Rising is the length of the longest rising subsequence, and a sum of its
// positions.
func Rising[T Item[T]](items []T) (length, positions int) {
	ends, before := make([]int, 0, len(items)), make([]int, len(items))
	for at := range items {
		low, high := 0, len(ends)
		for low < high {
			middle := (low + high) / 2
			if items[ends[middle]].Less(items[at]) {
				low = middle + 1
			} else {
				high = middle
			}
		}
		before[at] = -1
		if low > 0 {
			before[at] = ends[low-1]
		}
		if low == len(ends) {
			ends = append(ends, at)
		}
		ends[low] = at
	}
	for at := ends[len(ends)-1]; at >= 0; at = before[at] {
		positions += at
	}
	return len(ends), positions
}

func Work[T Item[T]](rounds int, sum uint64) uint64 {
	const count = 96
	from, to := make([]T, count), make([]T, count)
	for round := 0; round < rounds; round++ {
		for at := range from {
			sum = sum*6364136223846793005 + 1442695040888963407
			from[at] = from[at].From(sum >> 60)
			to[at] = from[at-at%4/3]
		}
		for _, run := range Diff(from, to) {
			sum = sum*31 + uint64(run)
		}
		best, length := Align(from, to)
		rising, positions := Rising(from)
		sum = from[0].Mix(sum + uint64(best*length+rising*positions))
	}
	return sum
}
