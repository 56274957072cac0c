// An array that doubles when it is full, with insertion, reversal and search.
package main

import "fmt"

type ResizableArray[T comparable] struct {
	items  []T
	length int
}

func (a *ResizableArray[T]) At(index int) T         { return a.items[index] }
func (a *ResizableArray[T]) Set(index int, value T) { a.items[index] = value }

func (a *ResizableArray[T]) Add(value T) {
	if a.length == len(a.items) {
		larger := make([]T, 2*a.length+4)
		copy(larger, a.items)
		a.items = larger
	}
	a.Set(a.length, value)
	a.length++
}

func (a *ResizableArray[T]) Reverse() {
	for low, high := 0, a.length-1; low < high; low, high = low+1, high-1 {
		saved := a.At(low)
		a.Set(low, a.At(high))
		a.Set(high, saved)
	}
}

// Index is the position of the first element that equals value, or -1.
func (a *ResizableArray[T]) Index(value T) int {
	for index := 0; index < a.length; index++ {
		if a.At(index) == value {
			return index
		}
	}
	return -1
}

func exercise[T comparable](size int, element func(int) T) (checksum int) {
	array := &ResizableArray[T]{}
	for i := 0; i < size; i++ {
		array.Add(element(i))
	}
	for i := 0; i < size; i += 50 {
		array.Reverse()
		checksum = checksum*31 + array.Index(element(i+i/8))
	}
	return checksum
}

func main() {
	checksum := 0
	for size := 4000; size < 4020; size++ {
		checksum = checksum*31 + exercise(size, func(i int) int { return i * 7 })
		checksum = checksum*31 + exercise(size, func(i int) float64 { return float64(i) / 4 })
	}
	fmt.Println(checksum)
}
