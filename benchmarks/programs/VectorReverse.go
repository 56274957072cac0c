// Reverses a vector in two ways: into another, and in place.
package main

import "fmt"

type Vector[T any] struct{ items []T }

func NewVector[T any](size int) *Vector[T] { return &Vector[T]{make([]T, size)} }

func (v *Vector[T]) Len() int               { return len(v.items) }
func (v *Vector[T]) At(index int) T         { return v.items[index] }
func (v *Vector[T]) Set(index int, value T) { v.items[index] = value }

func (v *Vector[T]) ReverseInto(result *Vector[T]) {
	for i := 0; i < v.Len(); i++ {
		result.Set(v.Len()-1-i, v.At(i))
	}
}

func (v *Vector[T]) ReverseInPlace() {
	for low, high := 0, v.Len()-1; low < high; low, high = low+1, high-1 {
		saved := v.At(low)
		v.Set(low, v.At(high))
		v.Set(high, saved)
	}
}

func exercise[T any](element func(int) T, weigh func(T) int) (checksum int) {
	const size = 1000
	vector, spare := NewVector[T](size), NewVector[T](size)
	for round := 0; round < 4*size; round++ {
		vector.Set(round%size, element(round))
		vector.ReverseInto(spare)
		vector, spare = spare, vector
		vector.ReverseInPlace()
		checksum = checksum*31 + weigh(vector.At(round%size/2))
	}
	return checksum
}

func main() {
	const text = "the quick brown fox"
	numbers := exercise(func(i int) int { return i * 7 }, func(n int) int { return n })
	words := exercise(
		func(i int) string { return text[i%len(text):] },
		func(word string) int { return len(word) })
	fmt.Println(numbers*31 + words)
}
