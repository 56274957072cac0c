// RUN: %check-run %s --like-go

package main

import "fmt"

func try(f func()) {
	defer func() { r := recover(); fmt.Printf("%T %v\n", r, r) }()
	f()
}

func quietly(yield func() bool) {
	defer func() { recover() }()
	yield()
}

func main() {
	try(func() {
		for range quietly {
			panic("body")
		}
	})
	try(func() {
		for range quietly {
			for range func(yield func() bool) { yield() } {
				panic("inner body")
			}
		}
	})
	try(func() {
		for range func(yield func() bool) { quietly(yield); yield() } {
			panic("body")
		}
	})
	try(func() {
		for range func(yield func() bool) { yield(); yield() } {
			return
		}
	})
	var kept func() bool
	try(func() {
		for range func(yield func() bool) { kept = yield } {
		}
		kept()
	})
	try(func() {
		for range quietly {
			continue
		}
	})
}
