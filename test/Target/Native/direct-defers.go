// A return calls some deferred functions itself, and leaves others to the runtime.
// RUN: %check-run %s -s auto -b native

package main

import "fmt"

func show(text string) { fmt.Print(text, " ") }

func mixed(skips bool, turns int) {
	defer fmt.Println()
	if !skips {
		defer show("a")
	}
	defer show("b")
	for range turns {
		defer show("loop")
	}
	if turns > 1 {
		return
	}
	defer show("c")
}

func panicsOnReturn() (result int) {
	defer func() { result += recover().(int) }()
	defer show("second")
	defer panic(5)
	defer show("first")
	return 10
}

func tryRecover() { fmt.Println("inner", recover()) }

// Its deferred call is run by a return, so it must not see the outer panic.
func returnsDuringPanic() { defer tryRecover() }

func nested() {
	defer tryRecover()
	defer returnsDuringPanic()
	panic("outer")
}

func main() {
	// CHECK:      c b a
	// CHECK-NEXT: c loop b
	// CHECK-NEXT: loop loop b a
	mixed(false, 0)
	mixed(true, 1)
	mixed(false, 2)
	// CHECK-NEXT: first second 15
	fmt.Println(panicsOnReturn())
	// CHECK-NEXT: inner <nil>
	// CHECK-NEXT: inner outer
	nested()
}
