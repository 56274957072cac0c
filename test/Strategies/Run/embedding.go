// A method that the source hides stays hidden when the one that hides it is unused.
// RUN: %check-run %s --like-go
package main

import "fmt"

type Namer interface{ Name() string }

type Inner[T any] struct{ Color Color }

func (Inner[T]) Name() string { return "inner" }

type Rival struct{}

func (Rival) Name() string { return "rival" }

type Color int

func (Color) String() string { return "red" }

type lower struct{ Color Color }

type Plain struct{ Inner[int] }
type Ambiguous struct {
	Inner[int]
	Rival
}
type Retyped struct{ Rival }
type ByPointer struct{ Rival }
type Nearest struct {
	Plain
	Rival
}
type Veiled struct{ lower }

func (Retyped) Name() int       { return 0 }
func (*ByPointer) Name() string { return "pointer" }

func main() {
	for _, x := range []any{Inner[int]{}, Rival{}, Plain{}, Ambiguous{}, Retyped{}, ByPointer{}, Nearest{}} {
		if namer, ok := x.(Namer); ok {
			fmt.Println(namer.Name())
		} else {
			fmt.Println("none")
		}
	}
	fmt.Println(Veiled{})
}
