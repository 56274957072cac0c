// Quicksort, merge sort and binary search through a method constraint, on
// small structs and on pointers.
package main

import "fmt"

type Lesser[T any] interface{ Less(T) bool }

func insertionSort[T Lesser[T]](s []T) {
	for i := 1; i < len(s); i++ {
		for j := i; j > 0 && s[j].Less(s[j-1]); j-- {
			s[j], s[j-1] = s[j-1], s[j]
		}
	}
}

func QuickSort[T Lesser[T]](s []T) {
	for len(s) > 12 {
		pivot := s[len(s)/2]
		i, j := 0, len(s)-1
		for i <= j {
			for s[i].Less(pivot) {
				i++
			}
			for pivot.Less(s[j]) {
				j--
			}
			if i <= j {
				s[i], s[j] = s[j], s[i]
				i++
				j--
			}
		}
		QuickSort(s[:j+1])
		s = s[i:]
	}
	insertionSort(s)
}

// MergeSort is stable. The buffer must be at least half as long as s.
func MergeSort[T Lesser[T]](s, buffer []T) {
	if len(s) <= 12 {
		insertionSort(s)
		return
	}
	middle := len(s) / 2
	MergeSort(s[:middle], buffer)
	MergeSort(s[middle:], buffer)
	left := buffer[:copy(buffer, s[:middle])]
	i, j, k := 0, middle, 0
	for ; i < len(left) && j < len(s); k++ {
		if s[j].Less(left[i]) {
			s[k] = s[j]
			j++
		} else {
			s[k] = left[i]
			i++
		}
	}
	copy(s[k:], left[i:])
}

// Search returns the index of the first element that is not less than x.
func Search[T Lesser[T]](s []T, x T) int {
	low, high := 0, len(s)
	for low < high {
		if middle := (low + high) / 2; s[middle].Less(x) {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low
}

type Version struct{ major, minor int }

func (v Version) Less(w Version) bool {
	if v.major != w.major {
		return v.major < w.major
	}
	return v.minor < w.minor
}

type Order struct {
	id    int
	price float64
}

func (o *Order) Less(p *Order) bool { return o.price < p.price }

// Random is a xorshift generator.
type Random uint64

func (r *Random) Below(n int) int {
	*r ^= *r << 13
	*r ^= *r >> 7
	*r ^= *r << 17
	return int(uint64(*r) >> 33 * uint64(n) >> 31)
}

func main() {
	const n = 20000
	random := Random(1)
	var checksum uint64
	for range 50 {
		versions := make([]Version, n)
		orders := make([]*Order, n)
		for i := range n {
			versions[i] = Version{random.Below(100), random.Below(1000)}
			orders[i] = &Order{i, float64(random.Below(100000)) / 100}
		}
		QuickSort(versions)
		MergeSort(orders, make([]*Order, n/2))
		for _, order := range orders {
			index := Search(versions, Version{order.id % 100, order.id % 1000})
			checksum = checksum*31 + uint64(index+order.id)
		}
	}
	fmt.Println(checksum)
}
