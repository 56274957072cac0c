//go:build go1.27

// RUN: %check-run %s

package main

import "fmt"

type Meta struct{ rev, size int }
type Entry[T any] struct {
	val T
	Meta
}
type Row[T any] struct {
	id int
	Entry[T]
	size string
}

type Handler func(string) string

func (h Handler) Serve() string { return h("request") }
func echo[T any](x T) T         { return x }

func say(n int) int { fmt.Print(n, " "); return n }

var static = []*Row[int]{{rev: 1, val: 2}}

func main() {
	// CHECK: 3 1 {1 {v {3 0}} own}
	fmt.Println(Row[string]{rev: say(3), size: "own", val: "v", id: say(1)})
	// CHECK-NEXT: {0 {2 {1 0}} } {0 {0 {4 5}} }
	fmt.Println(*static[0], Row[int]{Meta: Meta{4, 5}})
	// CHECK-NEXT: request 6
	fmt.Println(Handler(echo).Serve(), (func(int) int)(echo)(6))
}
