// fmt shows erased values as it shows the originals.
// RUN: %check-run %s -s mono,dict,hybrid --like-go
// RUN: %check-go %s
package main

import "fmt"

type Color int

func (c Color) String() string { return [...]string{"red", "green"}[c] }

type Both[T any] struct {
	Shown  T
	hidden T
}

type Named[T any] struct{ value T }

func (n *Named[T]) String() string { return fmt.Sprintf("<%v>", n.value) }

type Failure[T any] struct{ Cause T }

func (f Failure[T]) Error() string { return fmt.Sprint("failed: ", f.Cause) }

type ID[T any] int

type Holder struct {
	Any   any
	Items []Color
	Err   error
	Next  *Both[int]
	Call  func(int) int
}

func Show[T any](x T) { fmt.Printf("%v|%+v|%#v|%T\n", x, x, x, x) }

func Keep[T any](items []T, f func(T) T) []T { return items }

func Table[K comparable, V any](k K, v V, m map[K]V) map[K]V {
	m[k] = v
	return m
}

func main() {
	Show(Both[Color]{1, 1})
	Show(&Both[string]{"a", "b"})
	Show(Both[error]{})
	Show(Both[Both[float64]]{})
	Show(Holder{Any: Both[int]{1, 2}, Items: Keep([]Color{0, 1}, nil), Err: Failure[int]{3}})
	Show(Keep[int](nil, nil))
	Show(Table(10, "ten", map[int]string{9: "nine", -1: ""}))
	Show(ID[Color](4))
	Show((*Both[int])(nil))
	Show(Keep([]byte("hi"), nil))
	Show[any](nil)

	fmt.Println(&Named[Color]{1}, (*Named[int])(nil), Named[Color]{1})
	fmt.Print(Both[int]{}, Both[int]{}, "a", Both[int]{}, "\n")
	fmt.Printf("%5d|%-4s|%x|%q\n", Both[int]{1, 2}, Both[string]{"a", "b"}, Keep([]byte("hi"), nil), Keep([]string{"a"}, nil))
	format := "%[2]v %[1]*[2]d %d %z|%%\n"
	fmt.Printf(format, 3, Both[int]{1, 2})
	format = "%20T|%s\n"
	fmt.Printf(format, Both[int]{}, Both[int]{}, 5)
}
