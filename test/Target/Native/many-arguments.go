// A function with many arguments has a convention of its own, which the
// collector, traces and `recover` must follow.
// RUN: env FGG_GC_STRESS=7 %check-run %s -s auto -b native

package main

import (
	"fmt"
	"runtime"
)

type node struct {
	next  *node
	value int
}

type walker struct{ steps int }

type stepper interface {
	step(a, b []*node, extra *node, depth int) int
}

func caller(skip int) string {
	counter, _, _, _ := runtime.Caller(skip + 1)
	return runtime.FuncForPC(counter).Name()
}

func (w *walker) step(a, b []*node, extra *node, depth int) int {
	w.steps++
	if depth == 0 {
		fmt.Println(caller(0), caller(1))
		return extra.value
	}
	fresh := &node{extra, depth}
	sum := w.step(append(b, fresh), a, fresh, depth-1)
	for _, each := range a {
		sum += each.value + each.next.value
	}
	return sum + extra.value
}

type guard struct{ walker }

func (g *guard) step(a, b []*node, extra *node, depth int) int {
	if depth > 0 {
		return g.step(b, a, extra, depth-1) + 1
	}
	fmt.Println("recovered", recover())
	return 0
}

var steppers = []stepper{new(walker), new(guard)}

func main() {
	kept := &node{value: 1000}
	// CHECK:      main.(*walker).step main.(*walker).step
	// CHECK-NEXT: 43140 1000
	fmt.Println(steppers[0].step(nil, nil, kept, 40), kept.value)
	// CHECK-NEXT: main.(*walker).step main.main
	steppers[0].step(nil, nil, kept, 0)
	// CHECK-NEXT: recovered lost
	defer steppers[1].step(nil, nil, nil, 0)
	panic("lost")
}
