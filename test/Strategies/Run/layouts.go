// An erased body works on data as every other strategy lays it out.
// RUN: %check-run %s -s mono,dict --like-go --closed-world=false
// RUN: %check-go %s

package main

import "fmt"

type Triple struct{ a, b, c int }

var kept []any

// Whether the last two appends alias depends on the size of T.
func Fork[T any](x, y T, n int) {
	var s []T
	for range n {
		s = append(s, x)
		kept = append(kept, s)
	}
	a, b := append(s, x), append(s, y)
	kept = append(kept, a, b)
	fmt.Println(cap(s), a[n], b[n])
}

type Ref[T any] *T

func Deref[T any](r Ref[T]) T { return *r }

func Text[S []byte | []rune](s S) string { return string(s) }

func Address[T any](items []T, i int) *T { return &items[i] }

// Dictionaries are ready before package variables need them.
var early, late = Deref(Ref[int](Address([]int{4}, 0))), Text([]byte("text"))

func Recovering[T any](x T) (result T) {
	handle := func(fallback T) {
		if recover() != nil {
			result = fallback
		}
	}
	kept = append(kept, handle)
	defer handle(x)
	panic("stop")
}

func main() {
	Fork[byte](1, 2, 2)
	Fork("a", "b", 4)
	Fork(Triple{}, Triple{1, 1, 1}, 5)
	words := []string{"x", "y"}
	*Address(words, 1) = "z"
	fmt.Println(early, late, words, Deref(Ref[string](&words[0])), Text([]rune("é")))
	fmt.Println(Recovering(1), Recovering("r"))
}
