// RUN: %check-run %s --like-go

package main

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sort"
)

type item struct{ key, position int }

type byKey []item

func (x byKey) Len() int           { return len(x) }
func (x byKey) Less(i, j int) bool { return x[i].key < x[j].key }
func (x byKey) Swap(i, j int)      { x[i], x[j] = x[j], x[i] }

func compareKeys(a, b item) int { return cmp.Compare(a.key, b.key) }

var seed uint32

func random(limit int) int {
	seed = seed*1664525 + 1013904223
	return int(seed>>8) % limit
}

var patterns = []func(i, n int) int{
	func(i, n int) int { return random(1 << 20) },
	func(i, n int) int { return random(3) },
	func(i, n int) int { return i },
	func(i, n int) int { return -i / 2 },
	func(i, n int) int { return min(i, n-i) },
	func(i, n int) int { return i % 17 },
	func(i, n int) int { return i + random(200)/199*(random(n)-i) },
	func(i, n int) int { return (i + 1) % n },
}

// digest sums up the order of the keys, and if asked that of equal ones.
func digest(items []item, withPositions bool) (sum uint32) {
	for _, it := range items {
		if sum = sum*31 + uint32(it.key); withPositions {
			sum = sum*31 + uint32(it.position)
		}
	}
	return sum
}

func sortEachWay(input []item) {
	for i, sortItems := range []func([]item){
		func(x []item) { sort.Stable(byKey(x)) },
		func(x []item) { sort.SliceStable(x, byKey(x).Less) },
		func(x []item) { slices.SortStableFunc(x, compareKeys) },
		func(x []item) { sort.Sort(sort.Reverse(byKey(x))) },
		func(x []item) { sort.Slice(x, byKey(x).Less) },
		func(x []item) { slices.SortFunc(x, compareKeys) },
	} {
		x := slices.Clone(input)
		sortItems(x)
		fmt.Print(digest(x, i < 3 || len(x) <= 12), sort.IsSorted(byKey(x)), " ")
	}
	fmt.Println(slices.IsSortedFunc(input, compareKeys), sort.SliceIsSorted(input, byKey(input).Less))
}

// adversary decides each value as late as it can, so that every pivot is bad.
func adversary(n int) {
	x, values := make([]int, n), make([]int, n)
	for i := range x {
		x[i], values[i] = i, n
	}
	// These two hide that the rest would rise.
	values[0], values[n-1] = 1, 0
	decided, suspect, comparisons := 2, 0, 0
	sort.Slice(x, func(i, j int) bool {
		a, b := x[i], x[j]
		comparisons++
		if values[a] == n && values[b] == n {
			if a != suspect {
				suspect = b
			}
			values[suspect] = decided
			decided++
		}
		if values[a] == n {
			suspect = a
		} else if values[b] == n {
			suspect = b
		}
		return values[a] < values[b]
	})
	fmt.Println(comparisons < 100*n, sort.SliceIsSorted(x, func(i, j int) bool { return values[x[i]] < values[x[j]] }))
}

func basic() {
	ints := []int{5, -1, 3, 3, 9}
	sort.Ints(ints)
	fmt.Println(ints, sort.IntsAreSorted(ints), sort.SearchInts(ints, 3), sort.IntSlice(ints).Search(10))
	for target := -2; target < 11; target++ {
		fmt.Println(slices.BinarySearch(ints, target))
		fmt.Println(sort.Find(len(ints), func(i int) int { return target - ints[i] }))
	}
	floats := []float64{2, math.NaN(), math.Inf(-1), 0.5}
	other := slices.Clone(floats)
	sort.Float64s(floats)
	slices.Sort(other)
	fmt.Println(floats, other, sort.Float64sAreSorted(floats), slices.IsSorted(other), sort.SearchFloat64s(floats, 1))
	fmt.Println(slices.BinarySearch(floats, math.NaN()))
	words := []string{"pear", "", "Zoo", "apple"}
	sort.Strings(words)
	fmt.Println(words, sort.StringsAreSorted(words), sort.SearchStrings(words, "b"))
	fmt.Println(slices.BinarySearchFunc(words, 3, func(word string, size int) int { return len(word) - size }))
}

func main() {
	for _, n := range []int{0, 1, 2, 7, 12, 13, 24, 25, 63, 64, 100, 7000} {
		for _, pattern := range patterns {
			input := make([]item, n)
			for i := range input {
				input[i] = item{pattern(i, n), i}
			}
			sortEachWay(input)
		}
	}
	adversary(5000)
	basic()

	// An order that contradicts itself must still let the sort end.
	x := make([]int, 500)
	sort.Slice(x, func(i, j int) bool { return x[i] <= x[j] })
	sort.SliceStable(x, func(i, j int) bool { return random(2) == 0 })
}
