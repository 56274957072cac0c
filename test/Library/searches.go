// The runtime's searches and its decoder, against plain loops, at each length
// around the size of their pieces.
// RUN: %check-run %s -s auto -b native

package main

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

func index(text, wanted string) int {
	for at := 0; at+len(wanted) <= len(text); at++ {
		if text[at:at+len(wanted)] == wanted {
			return at
		}
	}
	return -1
}

func main() {
	letters, state := make([]byte, 300), uint32(1)
	for at := range letters {
		state = state*1664525 + 1013904223
		letters[at] = "ab\xe9"[state>>16%3]
	}
	all, wrong := string(letters), 0
	for length := range 140 {
		for size := range 70 {
			for _, from := range []int{0, length / 2, max(length-size, 0), length + 1} {
				if wanted := all[from : from+size]; strings.Index(all[:length], wanted) != index(all[:length], wanted) {
					wrong++
				}
			}
		}
	}
	// CHECK:      0
	// CHECK-NEXT: 0 31 33 20000
	fmt.Println(wrong)
	count := func(n int) int { return strings.Count(strings.Repeat("\xe9", n)+"a", "\xe9") }
	fmt.Println(count(0), count(31), count(33), count(20000))

	edges := []byte{0x7F, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC0}
	for first := range 256 {
		for rest := range 8 * 8 * 8 {
			whole := string([]byte{byte(first), edges[rest%8], edges[rest/8%8], edges[rest/64]})
			for length := 1; length <= 4; length++ {
				text := whole[:length]
				next := 0
				for at, found := range text {
					wanted, width := utf8.DecodeRuneInString(text[next:])
					if at != next || found != wanted {
						wrong++
					}
					next += width
				}
			}
		}
	}
	// CHECK-NEXT: 0
	fmt.Println(wrong)
}
