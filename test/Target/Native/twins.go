// Functions with the same code become one, unless a trace could tell them apart.
// RUN: fgg emit --to=llvm --strategy=mono %s | FileCheck %s --check-prefix=IR
// RUN: %check-run %s -s mono -b native

package main

import (
	"fmt"
	"runtime"
)

type (
	metres  int
	seconds int
)

// IR:     define {{.*}}countDown
// IR-NOT: define {{.*}}countDown
func countDown[T ~int](from T) T {
	if from == 0 {
		return T(line())
	}
	return countDown(from-1) + countDown(from*0)
}

func line() int {
	_, _, number, _ := runtime.Caller(1)
	return number
}

func first() int  { return line() }
func second() int { return line() }

var functions = []func() int{first, second}

func main() {
	// CHECK: 42 63 31 32
	fmt.Println(countDown(metres(1)), countDown(seconds(2)), functions[0](), functions[1]())
}
