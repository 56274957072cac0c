// The errors of recovered panics are collected, though nothing else allocates.

// RUN: fgg build -o %t %s && sh -c 'ulimit -v 200000 && %t' | FileCheck %s

package main

import "fmt"

var empty []int
var recovered int

func store(index int) {
	defer func() {
		if recover() != nil {
			recovered++
		}
	}()
	empty[index] = 1
}

func main() {
	for index := range 4_000_000 {
		store(index)
	}
	// CHECK: 4000000
	fmt.Println(recovered)
}
