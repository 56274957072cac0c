// Operators, constants and conversions on type parameters.
// RUN: %check-run %s -s mono,dict,hybrid --like-go
// RUN: %check-go %s
package main

import "fmt"

type Number interface {
	~int | ~int8 | ~uint8 | ~float64
}

type Celsius float64

func (c Celsius) String() string { return fmt.Sprint(float64(c), "°") }

type Names []string

type Triple [3]int

func Mean[T Number](items ...T) T {
	var sum T
	for _, item := range items {
		sum += item
	}
	return sum / T(len(items))
}

func Cast[To, From Number](x From) To { return To(x) + 1 }

func Least[T ~int | ~string](a, b T) T {
	if a < b {
		return a
	}
	return min(a, b)
}

func Grow[S ~[]E, E any](s S, e E) S { return append(s[:len(s):len(s)], e) }

func Size[T ~string | ~[]byte | ~map[int]int](x T) int { return len(x) }

func Second[T ~string | ~[]byte](x T) (byte, T, string) { return x[1], x[1:], string(x) }

func Bump[A ~[2]int | ~[3]int](a A) A {
	a[1]++
	return a
}

func main() {
	fmt.Println(Mean(1, 2, 4), Mean[int8](100, 100), Mean[Celsius](1, 2))
	fmt.Println(Cast[uint8](255), Cast[Celsius](int8(-3)), Cast[int](2.9))
	fmt.Println(Least(2, 1), Least("a", "b"))
	fmt.Printf("%#v %#v\n", Grow(Names{"a"}, "b"), Grow([]int(nil), 1))
	fmt.Println(Size("abc"), Size([]byte{1}), Size(map[int]int{}))
	fmt.Println(Second("abc"))
	fmt.Println(Second([]byte("xy")))
	fmt.Println(Bump([2]int{}), Bump(Triple{1, 2, 3}))
}
