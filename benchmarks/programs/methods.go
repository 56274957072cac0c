// Bound by calls of methods on type parameters: a heap sort and a matrix
// product, each over two element types.
package main

import "fmt"

type Lesser[T any] interface{ Less(T) bool }

func siftDown[T Lesser[T]](items []T, parent int) {
	for child := 2*parent + 1; child < len(items); child = 2*parent + 1 {
		if child+1 < len(items) && items[child].Less(items[child+1]) {
			child++
		}
		if !items[parent].Less(items[child]) {
			return
		}
		items[parent], items[child] = items[child], items[parent]
		parent = child
	}
}

func Sort[T Lesser[T]](items []T) {
	for i := len(items)/2 - 1; i >= 0; i-- {
		siftDown(items, i)
	}
	for end := len(items) - 1; end > 0; end-- {
		items[0], items[end] = items[end], items[0]
		siftDown(items[:end], 0)
	}
}

type Semiring[T any] interface {
	Plus(T) T
	Times(T) T
}

type Matrix[T Semiring[T]] [][]T

func (m Matrix[T]) Times(other Matrix[T]) Matrix[T] {
	product := make(Matrix[T], len(m))
	for i, row := range m {
		product[i] = Generate(len(other[0]), func(j int) T {
			sum := row[0].Times(other[0][j])
			for k := 1; k < len(row); k++ {
				sum = sum.Plus(row[k].Times(other[k][j]))
			}
			return sum
		})
	}
	return product
}

func Generate[T any](count int, element func(int) T) []T {
	items := make([]T, count)
	for i := range items {
		items[i] = element(i)
	}
	return items
}

// Power multiplies a square matrix of fresh elements by itself repeatedly.
func Power[T Semiring[T]](size, exponent int, element func(int) T) Matrix[T] {
	base := Matrix[T](Generate(size, func(int) []T { return Generate(size, element) }))
	result := base
	for i := 1; i < exponent; i++ {
		result = result.Times(base)
	}
	return result
}

// Word is arithmetic modulo 2^32.
type Word uint32

func (a Word) Less(b Word) bool  { return a < b }
func (a Word) Plus(b Word) Word  { return a + b }
func (a Word) Times(b Word) Word { return a * b }

// Route is the semiring of shortest paths.
type Route struct{ length, hops int }

func (a Route) Less(b Route) bool {
	return a.length < b.length || a.length == b.length && a.hops < b.hops
}

func (a Route) Plus(b Route) Route {
	if b.Less(a) {
		return b
	}
	return a
}

func (a Route) Times(b Route) Route { return Route{a.length + b.length, a.hops + b.hops} }

func main() {
	random := Word(1)
	word := func(int) Word {
		random = random*1664525 + 1013904223
		return random >> 8
	}
	route := func(i int) Route { return Route{int(word(i) % 1000), i} }

	var checksum uint64
	for round := 0; round < 6; round++ {
		words, routes := Generate(50000, word), Generate(50000, route)
		Sort(words)
		Sort(routes)
		checksum = checksum*31 + uint64(words[round]) + uint64(routes[round].hops)
		checksum = checksum*31 + uint64(Power(100, 5, word)[round][round])
		checksum = checksum*31 + uint64(Power(100, 5, route)[round][round].length)
	}
	fmt.Println(checksum)
}
