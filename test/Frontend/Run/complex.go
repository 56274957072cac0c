// RUN: %check-run %s -s auto,mono,dict --like-go
// RUN: %check-run %s -s mono -b native -O0 --like-go
// RUN: %check-go %s
package main

import (
	"fmt"
	"math"
)

type Wave complex64

const (
	unit   = 1i
	square = unit * unit
	ratio  = (3 + 4i) / (1 - 2i)
)

func Sum[T ~complex64 | ~complex128 | ~float64](values ...T) (sum T) {
	for _, each := range values {
		sum += each * 2
	}
	return -sum
}

func main() {
	var whole int = square
	fmt.Println(whole, ratio, real(ratio), imag(0x1p-2i), 0123i)

	a, b := complex(1.5, -2), 3+0.5i
	fmt.Println(a+b, a-b, a*b, a/b, -a, a == b, a != b, real(a), imag(a))
	a++
	narrow := complex64(a / 3)
	fmt.Printf("%T %v %.2f %8.1e %+v %#v %T\n", narrow, narrow, b, b, b, Wave(narrow), real(narrow))

	var zero complex128
	infinite, unknown := complex(math.Inf(1), 0), complex(math.NaN(), 0)
	fmt.Println(b/zero, zero/zero, b/infinite, unknown == unknown)

	counts := map[complex128]int{zero: 1}
	counts[-zero]++
	counts[unknown]++
	counts[unknown]++
	fmt.Println(len(counts), counts[0], any(b) == any(3+0.5i), any(narrow) == any(Wave(narrow)))
	fmt.Println(Sum(a, b), Sum[Wave](1, 2i), Sum(0.5))
}
