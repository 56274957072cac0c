// RUN: %check-run %s -s auto,dict --like-go
package main

import "fmt"

var saved func(int) bool

func try(f func()) {
	defer func() { fmt.Println(recover()) }()
	f()
}

func first() int {
	for n := range func(yield func(int) bool) { saved = yield; yield(1) } {
		return n
	}
	return 0
}

func main() {
	for range func(yield func(int) bool) { saved = yield } {
	}
	try(func() { saved(1) })
	try(func() {
		for range func(yield func(int) bool) { yield(1); yield(2) } {
			break
		}
	})
	fmt.Println(first())
}
