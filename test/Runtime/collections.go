// RUN: %check-run %s --like-go -s mono,dict

package main

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
)

type row []int

func try(f func()) {
	defer func() {
		if failure := recover(); failure != nil {
			fmt.Println(failure)
		}
	}()
	f()
}

// edit shows the result, and what became of the array under the operand.
func edit(f func(row) row) {
	for _, capacity := range []int{4, 8} {
		array := row{1, 2, 3, 4, 5, 6, 7, 8}
		try(func() {
			result := f(array[:4:capacity])
			fmt.Println(result, cap(result) == capacity, array)
		})
	}
}

func edits() {
	for i := -1; i <= 5; i++ {
		edit(func(s row) row { return slices.Insert(s, i, 9) })
		edit(func(s row) row { return slices.Insert(s, i, s[1:]...) })
		edit(func(s row) row { return slices.Grow(s, 3*i) })
		edit(func(s row) row { return slices.Repeat(s[:2], i) })
		for j := 0; j <= 4; j++ {
			edit(func(s row) row { return slices.Delete(s, i, j) })
			edit(func(s row) row { return slices.Replace(s, i, j) })
			edit(func(s row) row { return slices.Replace(s, i, j, 9, 10) })
			edit(func(s row) row { return slices.Replace(s, i, j, s[1:]...) })
		}
	}
	edit(func(s row) row { return slices.Delete(s, 1, 5) })
	edit(func(s row) row { return slices.DeleteFunc(s, func(n int) bool { return n%2 == 1 }) })
	edit(func(s row) row { return slices.CompactFunc(s, func(a, b int) bool { return a/2 == b/2 }) })
	edit(func(s row) row { return slices.Concat(s, nil, s[:1]) })
	edit(func(s row) row { slices.Reverse(s[1:]); return slices.Clip(s) })
	edit(slices.Clone)
	fmt.Println(cap(slices.Grow(make(row, 3, 5), 20)) >= 23)
	fmt.Println(slices.Compact([]string{"a", "a", "b", "a", "c", "c"}))
	fmt.Println(slices.Clone(row(nil)) == nil, slices.Clone(row{}) == nil, slices.Concat(row{}) == nil, slices.Repeat(row(nil), 2) == nil)
}

func queries() {
	nan := math.NaN()
	lists := [][]float64{nil, {1}, {1, 2}, {2, 1, 2}, {1, nan}}
	for _, a := range lists {
		fmt.Println(slices.Index(a, 2), slices.Contains(a, nan), slices.IndexFunc(a, math.IsNaN), slices.ContainsFunc(a, math.IsNaN))
		try(func() { fmt.Println(slices.Min(a), slices.Max(a)) })
		for _, b := range lists {
			fmt.Println(slices.Equal(a, b), slices.Compare(a, b))
		}
	}
	words := []string{"bb", "a", "cc", "d"}
	byLength := func(a, b string) int { return len(a) - len(b) }
	fmt.Println(slices.MinFunc(words, byLength), slices.MaxFunc(words, byLength))
	fmt.Println(slices.SortedStableFunc(slices.Values(words), byLength), slices.SortedFunc(slices.Values(words), strings.Compare))
	fmt.Println(cmp.Compare(nan, nan), cmp.Compare(nan, 1), cmp.Less(1, nan), cmp.Or("", "x", "y"), cmp.Or(0, 0))
}

func iterators() {
	s := row{3, 1, 2, 5, 4}
	for i, n := range slices.Backward(s) {
		if fmt.Println(i, n); n == 2 {
			break
		}
	}
	for chunk := range slices.Chunk(s, 2) {
		fmt.Println(chunk, cap(chunk))
	}
	try(func() { slices.Chunk(s, 0) })
	fmt.Printf("%T %T\n", slices.AppendSeq(s, slices.Values(s)), slices.All(s))
	fmt.Println(slices.Collect(slices.Values(row{})) == nil)

	m := maps.Collect(slices.All(s))
	clone := maps.Clone(m)
	fmt.Println(slices.Sorted(maps.Keys(m)), slices.Sorted(maps.Values(m)), maps.Equal(m, clone))
	maps.DeleteFunc(clone, func(key, value int) bool { return key < value })
	maps.Insert(clone, maps.All(map[int]int{9: 9}))
	maps.Copy(m, clone)
	fmt.Println(m, clone, maps.Equal(m, clone), maps.Clone(map[int]int(nil)) == nil)
	fmt.Println(maps.EqualFunc(map[int]int{1: 2}, map[int]string{1: "ab"}, func(n int, s string) bool { return n == len(s) }))
	for range maps.Keys(m) {
		break
	}
}

func main() {
	edits()
	queries()
	iterators()
}
