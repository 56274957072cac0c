package sort

import (
	"cmp"
	"internal/sorting"
)

// IntSlice sorts in increasing order.
type IntSlice []int

func (x IntSlice) Len() int             { return len(x) }
func (x IntSlice) Less(i, j int) bool   { return x[i] < x[j] }
func (x IntSlice) Swap(i, j int)        { x[i], x[j] = x[j], x[i] }
func (x IntSlice) Sort()                { Ints(x) }
func (x IntSlice) Search(value int) int { return SearchInts(x, value) }

//fgg:standard
func Ints(x []int) { sorting.Unstable(IntSlice(x), len(x)) }

//fgg:standard
func IntsAreSorted(x []int) bool { return sorting.IsSorted(IntSlice(x), len(x)) }

//fgg:standard
func SearchInts(a []int, x int) int {
	return Search(len(a), func(i int) bool { return a[i] >= x })
}

// Float64Slice sorts in increasing order, with NaN first.
type Float64Slice []float64

func (x Float64Slice) Len() int                 { return len(x) }
func (x Float64Slice) Less(i, j int) bool       { return cmp.Less(x[i], x[j]) }
func (x Float64Slice) Swap(i, j int)            { x[i], x[j] = x[j], x[i] }
func (x Float64Slice) Sort()                    { Float64s(x) }
func (x Float64Slice) Search(value float64) int { return SearchFloat64s(x, value) }

//fgg:standard
func Float64s(x []float64) { sorting.Unstable(Float64Slice(x), len(x)) }

//fgg:standard
func Float64sAreSorted(x []float64) bool { return sorting.IsSorted(Float64Slice(x), len(x)) }

//fgg:standard
func SearchFloat64s(a []float64, x float64) int {
	return Search(len(a), func(i int) bool { return a[i] >= x })
}

// StringSlice sorts in increasing order.
type StringSlice []string

func (x StringSlice) Len() int                { return len(x) }
func (x StringSlice) Less(i, j int) bool      { return x[i] < x[j] }
func (x StringSlice) Swap(i, j int)           { x[i], x[j] = x[j], x[i] }
func (x StringSlice) Sort()                   { Strings(x) }
func (x StringSlice) Search(value string) int { return SearchStrings(x, value) }

//fgg:standard
func Strings(x []string) { sorting.Unstable(StringSlice(x), len(x)) }

//fgg:standard
func StringsAreSorted(x []string) bool { return sorting.IsSorted(StringSlice(x), len(x)) }

//fgg:standard
func SearchStrings(a []string, x string) int {
	return Search(len(a), func(i int) bool { return a[i] >= x })
}
