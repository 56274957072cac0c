// The collector goes on running while goroutines take turns to allocate.
// RUN: fgg build %s -o %t
// RUN: %python %S/Inputs/peak_memory.py 200 %t | FileCheck %s

package main

import "fmt"

var last []byte

func main() {
	small, large := make(chan []byte), make(chan []byte)
	produce := func(c chan []byte, count, size int) {
		for range count {
			c <- make([]byte, size)
		}
	}
	go produce(small, 1_000_000, 500)
	go produce(large, 100_000, 5000)
	total := 0
	for range 1_100_000 {
		select {
		case last = <-small:
		case last = <-large:
		}
		last = append([]byte(nil), last...)
		total += len(last)
	}
	// CHECK: 1000000000
	fmt.Println(total)
}
