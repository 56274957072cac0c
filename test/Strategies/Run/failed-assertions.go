// RUN: %check-run %s --like-go -s mono,dict,hybrid
// RUN: %check-run %s --like-go -s dict --closed-world=false

// A failed assertion to a type parameter is worded for its argument: an
// interface names the method that is missing.
package main

import "fmt"

type Source[T any] interface{ get() T }

type Sized interface {
	get() int
	size() int
}

type Box[T any] struct{ value T }

func (b Box[T]) get() T { return b.value }

func to[T any](x any) {
	defer func() { fmt.Println(recover()) }()
	_ = x.(T)
}

func toSource[T any](x any) { to[Source[T]](x) }

func main() {
	for _, x := range []any{nil, 1, []uint64{1}, Box[int]{1}, Box[bool]{true}} {
		to[int](x)
		to[Box[int]](x)
		to[any](x)
		to[error](x)
		to[Sized](x)
		to[Source[bool]](x)
		toSource[int](x)
	}
}
