// RUN: %check-run %s -s mono,dict --like-go
package main

import "fmt"

type Seq[T any] func(yield func(T) bool)

func upTo(n int) Seq[int] {
	return func(yield func(int) bool) {
		defer fmt.Print("end;")
		for i := 0; i < n && yield(i); i++ {
		}
	}
}

func find(sum int) (int, int) {
rows:
	for i := range upTo(5) {
		for j := range upTo(5) {
			switch {
			case j > i:
				continue rows
			case i+j == sum:
				return i, j
			case i == 3:
				break rows
			case sum < 0:
				goto failed
			}
		}
	}
	return 0, 0
failed:
	return -1, -1
}

func deferred() (last int) {
	defer fmt.Print("first;")
	for i := range upTo(3) {
		defer func() { last = last*10 + i }()
	}
	return 9
}

func main() {
	fmt.Println(find(3))
	fmt.Println(find(20))
	fmt.Println(find(-1))
	fmt.Println(deferred())

	defer func() { fmt.Println(recover()) }()
	for range func(yield func() bool) { yield(); yield() } {
		break
	}
}
