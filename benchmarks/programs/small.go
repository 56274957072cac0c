// A small program, for the wait after an edit.
package main

import "fmt"

type Stack[T any] struct{ items []T }

func (s *Stack[T]) Push(item T) { s.items = append(s.items, item) }

func (s *Stack[T]) Pop() T {
	top := s.items[len(s.items)-1]
	s.items = s.items[:len(s.items)-1]
	return top
}

func Reverse[T any](items []T) (reversed []T) {
	var stack Stack[T]
	for _, item := range items {
		stack.Push(item)
	}
	for range items {
		reversed = append(reversed, stack.Pop())
	}
	return reversed
}

func main() {
	fmt.Println("EDIT")
	fmt.Println(Reverse([]int{1, 2, 3}), Reverse([]string{"a", "b"}))
}
