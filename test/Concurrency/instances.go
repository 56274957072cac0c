// Many goroutines need the same new dictionaries and descriptors at once.

// RUN: env GOMAXPROCS=8 %check-run -s auto,dict -b native %s

package main

import (
	"fmt"
	"sync"
)

type Box[T any] struct{ value T }

func (b Box[T]) Size() int { return 1 }

func nest[T comparable](depth int, value T, found []any) []any {
	if depth == 0 {
		return found
	}
	counts := map[T]int{value: depth}
	each := func(key T) int { return counts[key] }
	if any(Box[T]{}).(interface{ Size() int }).Size()*each(value) != depth {
		panic("a wrong dictionary")
	}
	return nest(depth-1, Box[T]{value}, append(found, value, fmt.Sprintf("%T", value)))
}

func main() {
	var found [8][]any
	var group sync.WaitGroup
	start := make(chan bool)
	for id := range found {
		group.Go(func() {
			<-start
			found[id] = nest(150, 7, nil)
		})
	}
	close(start)
	group.Wait()
	same := 0
	for _, each := range found {
		for i := range each {
			if each[i] == found[0][i] {
				same++
			}
		}
	}
	// CHECK: 2400 main.Box[main.Box[int]]
	fmt.Println(same, found[7][5])
}
