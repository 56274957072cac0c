// RUN: %check-run %s -s mono --like-go
package main

import "fmt"

func divide(a, b int) (quotient int, problem any) {
	defer func() { problem = recover() }()
	quotient = -1
	return a / b, nil
}

func doubled() (n int) {
	defer func() { n *= 2 }()
	return 21
}

func builtins(m map[string]int) {
	key := "a"
	defer delete(m, key)
	key = "b"
}

type guard struct{}

func (guard) stop() { fmt.Println("stopped", recover()) }

func main() {
	fmt.Println(divide(6, 3))
	fmt.Println(divide(6, 0))
	m := map[string]int{"a": 1, "b": 2}
	builtins(m)
	fmt.Println(doubled(), m)

	defer guard{}.stop()
	defer panic("late")
}
