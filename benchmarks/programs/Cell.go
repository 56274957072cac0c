// Reads and writes containers of one value.
package main

import "fmt"

type Cell[T any] struct{ value T }

func (c *Cell[T]) Get() T      { return c.value }
func (c *Cell[T]) Set(value T) { c.value = value }

func Swap[T any](a, b *Cell[T]) {
	saved := a.Get()
	a.Set(b.Get())
	b.Set(saved)
}

func main() {
	// The checksum picks the cell, so that no compiler can keep them all in registers.
	numbers := [4]*Cell[int]{{1}, {2}, {3}, {4}}
	words := [4]*Cell[string]{{"a"}, {"bc"}, {"def"}, {"ghij"}}
	checksum := 0
	for round := 0; round < 3000000; round++ {
		picked := checksum >> 8 & 3
		numbers[picked].Set(numbers[round&3].Get() + round)
		Swap(words[picked], words[round&3])
		checksum = checksum*31 + numbers[0].Get() + len(words[0].Get())
	}
	fmt.Println(checksum)
}
