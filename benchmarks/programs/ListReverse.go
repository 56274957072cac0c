// Reverses a linked list in two ways: into a copy, and in place.
package main

import "fmt"

type List[T any] struct {
	head T
	tail *List[T]
}

func (l *List[T]) Reversed() *List[T] {
	var result *List[T]
	for ; l != nil; l = l.tail {
		result = &List[T]{l.head, result}
	}
	return result
}

func (l *List[T]) ReverseInPlace() *List[T] {
	var result *List[T]
	for l != nil {
		rest := l.tail
		l.tail = result
		result, l = l, rest
	}
	return result
}

func exercise[T any](element func(int) T, weigh func(T) int) (checksum int) {
	var list *List[T]
	for i := 0; i < 1000; i++ {
		list = &List[T]{element(i), list}
	}
	for round := 0; round < 300; round++ {
		list = list.Reversed()
		for turn := 0; turn < 10; turn++ {
			list = list.ReverseInPlace()
			checksum = checksum*31 + weigh(list.tail.head)
		}
	}
	for ; list != nil; list = list.tail {
		checksum = checksum*31 + weigh(list.head)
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
