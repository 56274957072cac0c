// An assertion that cannot hold for one instance still names its operand's type.
// RUN: %check-run %s -s mono,dict -b go --like-go

package main

import "fmt"

type Shape interface{ Area() int }

type Square int

func (s Square) Area() int { return int(s * s) }

func As[T any](shape Shape) {
	defer func() { fmt.Println(recover()) }()
	_ = shape.(T)
}

func main() {
	As[int](Square(2))
	As[string](nil)
	As[Square](Square(3))
}
