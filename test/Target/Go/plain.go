// A program gets no prelude and no library code that it does not need.
// RUN: fgg emit --to=go --strategy=mono %s | FileCheck %s --implicit-check-not=func

package main

import (
	"fmt"
	"strings"
)

type Box[T any] struct{ value T }

// CHECK:      func main() {
// CHECK-NEXT:   fmt.Printf("%v %s\n", Box_int{1}, strings.Repeat("a", 2))
func main() {
	fmt.Printf("%v %s\n", Box[int]{1}, strings.Repeat("a", 2))
}
