// RUN: env GOMAXPROCS=1 %check-run %s -s auto -b native --whole

package main

import (
	"bytes"
	"crypto/rand"
	"fmt"
	"runtime"
	"sync"
)

func main() {
	var pool sync.Pool
	for item := range 3 {
		pool.Put(item)
	}
	// CHECK:      0 2 1 <nil>
	fmt.Println(pool.Get(), pool.Get(), pool.Get(), pool.Get())
	pool.Put("kept")
	runtime.GC()
	// CHECK-NEXT: kept
	fmt.Println(pool.Get())
	pool.Put("dropped")
	runtime.GC()
	runtime.GC()
	// CHECK-NEXT: <nil>
	fmt.Println(pool.Get())

	// The longer takes a system call.
	// CHECK-NEXT: 32 false
	// CHECK-NEXT: 100000 false
	for _, size := range []int{32, 100_000} {
		first, second := make([]byte, size), make([]byte, size)
		count, _ := rand.Read(first)
		rand.Read(second)
		fmt.Println(count, bytes.Equal(first[size-16:], second[size-16:]))
	}
}
