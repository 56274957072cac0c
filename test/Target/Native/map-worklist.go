// A loop that starts in the middle of a table still sees each entry once.
// RUN: %check-run -s mono -b native --like-go %s

package main

import "fmt"

func main() {
	for _, size := range []int{1, 9, 15, 16, 100, 3000} {
		pending := map[int]bool{}
		for i := range size {
			pending[i] = true
		}
		taken, wrongWalks := 0, 0
		for len(pending) > 0 {
			seen := 0
			for range pending {
				seen++
			}
			if seen != len(pending) {
				wrongWalks++
			}
			for key := range pending {
				delete(pending, key)
				if taken += key; key < size {
					pending[key+size], pending[key+2*size] = true, true
				}
				break
			}
		}
		fmt.Println(taken, wrongWalks)
	}
}
