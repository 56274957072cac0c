// RUN: %check-run %s -s auto -b native --whole

package main

import (
	"crypto/sha256"
	"fmt"
	"strings"
	"testing"
	"unicode/utf16"
)

var (
	bytes = []byte("short")
	size  = 5
	sum   int
	kept  []string
)

//go:noinline
func join(a, b string) string { return a + b }

func main() {
	// CHECK: 0 0 0 0 0
	count := func(f func()) float64 { return testing.AllocsPerRun(10, f) }
	fmt.Println(
		count(func() { sum += strings.Count(string(bytes), "o") }),
		count(func() { sum += strings.Index("a☺", string(rune(0x2635+size))) }),
		count(func() { sum += copy(make([]byte, size), bytes) }),
		count(func() { sum += len(utf16.Decode([]uint16{'a'})) }),
		count(func() { sum += int(sha256.Sum256([]byte(nothing()))[0]) }))

	// A sum or a minimum may be one of its operands.
	for _, letter := range "éxy" {
		bytes[0] = byte(letter & 0x7f)
		kept = append(kept, join("", string(bytes)), min("zz", string(bytes)), string(letter)+nothing())
	}
	// CHECK-NEXT: [ihort ihort é xhort xhort x yhort yhort y]
	fmt.Println(kept)
}

//go:noinline
func nothing() string { return strings.Repeat("a", size-5) }
