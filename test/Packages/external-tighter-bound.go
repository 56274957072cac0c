// A type of Go's own meets a tighter bound by a method that the program never names.
// RUN: %check-run %s -s mono,dict -b go
// CHECK: true true false

package main

import (
	"fmt"
	"math/big"
	"time"
)

type Box[T any] struct{}

func (Box[T fmt.Stringer]) Shows() {}

func shows(x any) bool {
	_, holds := x.(interface{ Shows() })
	return holds
}

func main() {
	fmt.Println(shows(Box[time.Duration]{}), shows(Box[*big.Int]{}), shows(Box[big.Int]{}))
}
