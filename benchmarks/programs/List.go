// A linked list with insertion and search.
package main

import "fmt"

type List[T comparable] struct {
	head T
	tail *List[T]
}

func (l *List[T]) Insert(value T) *List[T] { return &List[T]{value, l} }

// Index is the position of the first element that equals value, or -1.
func (l *List[T]) Index(value T) int {
	for index := 0; l != nil; index, l = index+1, l.tail {
		if l.head == value {
			return index
		}
	}
	return -1
}

func exercise[T comparable](size int, element func(int) T) (checksum int) {
	var list *List[T]
	for i := 0; i < size; i++ {
		list = list.Insert(element(i))
	}
	for i := 0; i < size; i += 10 {
		checksum = checksum*31 + list.Index(element(i+i/8))
	}
	return checksum
}

func main() {
	checksum := 0
	for size := 2000; size < 2030; size++ {
		checksum = checksum*31 + exercise(size, func(i int) int { return i * 7 })
		checksum = checksum*31 + exercise(size, func(i int) float64 { return float64(i) / 4 })
	}
	fmt.Println(checksum)
}
