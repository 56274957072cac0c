// A failed assertion names the first method that is missing, whether or not it
// has type arguments in its signature.
// RUN: %check-run %s -s mono,dict,hybrid --like-go
package main

import "fmt"

type Actor[T any] interface {
	a()
	b(T)
	c()
}

type First struct{}
type Second[T any] struct{ First }

func (First) a()      {}
func (Second[T]) b(T) {}

func try[T any](value any) {
	defer func() { fmt.Println(recover()) }()
	_ = value.(Actor[T])
}

func main() {
	for _, value := range []any{"text", First{}, Second[int]{}, Second[bool]{}} {
		try[int](value)
		try[bool](value)
	}
}
