// Loops in an erased body, over values whose types it does not know.
// RUN: %check-run %s -s mono,dict --like-go --closed-world=false
// RUN: %check-run %s -s 'fgg-erase-at-random{boxed}' -b native --like-go
// RUN: %check-go %s

package main

import "fmt"

// The loop sees what its body deletes and changes.
func Drain[K comparable, V any](m map[K]V) (turns int) {
	for range m {
		turns++
		for key := range m {
			delete(m, key)
		}
	}
	return turns
}

func Stale[K, V comparable](m map[K]V, fresh V) (stale int) {
	for _, value := range m {
		if value != fresh {
			stale++
		}
		for key := range m {
			m[key] = fresh
		}
	}
	return stale
}

func Sum[K comparable](m map[K]int, clears bool) (sum int) {
	for _, n := range m {
		sum += n
		if clears {
			clear(m)
		}
	}
	return sum
}

func Find[K, V comparable](maps []map[K]V, wanted V) (found []K) {
next:
	for _, m := range maps {
		for key, value := range m {
			if value == wanted {
				found = append(found, key)
				continue next
			}
		}
	}
	return found
}

// An array is copied, and a slice's length is read once.
func Copies[T any](x, y T) {
	array := [2]T{x, x}
	for i, each := range array {
		array[1] = y
		fmt.Print(i, each, ";")
	}
	for i, each := range &array {
		array[1] = x
		fmt.Print(i, each, ";")
	}
	items := []T{x, y}
	for _, each := range items {
		items = append(items, each)
	}
	var none *[3]T
	for i := range none {
		fmt.Print(i)
	}
	fmt.Println(items)
}

type Count[T any] int
type Word[T any] string

func Named[T any]() {
	for i := range Count[T](2) {
		fmt.Printf("%T ", i)
	}
	for i, r := range Word[T]("aé") {
		fmt.Print(i, r, ";")
	}
	fmt.Println()
}

func main() {
	var zero float64
	nan := zero / zero
	fmt.Println(Drain(map[int]bool{1: true, 2: true}), Drain(map[string]int(nil)))
	fmt.Println(Stale(map[int]int{1: 1, 2: 2, 3: 3}, 0), Stale(map[bool]string{true: "a", false: "b"}, ""))
	fmt.Println(Sum(map[float64]int{nan: 1, -nan: 2, 1: 4, 2: 8}, false), Sum(map[any]int{nan: 1, -nan: 1}, true))
	fmt.Println(Find([]map[int]string{{1: "a", 2: "b"}, {}, {3: "b"}}, "b"), Find([]map[string]int{{"k": 1}}, 1))
	Copies(1, 2)
	Copies("x", "y")
	Named[int]()
	Named[bool]()
}
