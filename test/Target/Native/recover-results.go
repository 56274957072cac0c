// A function that recovers keeps the results that it had already chosen.
// RUN: %check-run %s -s mono --like-go
package main

import "fmt"

type Wide [8]string

func run(early bool) (int, Wide, bool) {
	defer func() { recover() }()
	defer func() { panic("late") }()
	if early {
		panic("early")
	}
	return 7, Wide{3: "kept"}, true
}

func main() {
	fmt.Println(run(true))
	fmt.Println(run(false))
}
