// RUN: %check-run --like-go -s mono,hybrid,dict %s
// RUN: %check-run --like-go -s dict --closed-world=false %s

// The panic names the type that the interface holds, whatever is erased in it.
package main

import "fmt"

type Box[T any] struct {
	number int
	value  T
}

type Marked[T any] struct {
	_     [0]func()
	value T
}

func report() {
	if fault := recover(); fault != nil {
		fmt.Println(fault)
	}
}

func compare(left, right any) {
	defer report()
	fmt.Println(left == right)
}

func hash(key any) {
	defer report()
	fmt.Println(map[any]int{1: 2}[key])
}

func try[K comparable, V any](key K, value V) {
	for _, x := range []any{map[K]V{}, [2][]V{}, Box[V]{1, value}, Marked[K]{value: key}} {
		compare(x, x)
		compare(x, key)
		hash(x)
	}
	compare(Box[any]{1, []V{}}, Box[any]{2, []V{}})
	compare(Box[any]{1, []V{}}, Box[any]{1, []V{}})
}

func main() {
	try(1, "a")
	try("b", []int{1})
}
