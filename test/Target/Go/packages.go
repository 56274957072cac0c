// The standard packages are Go's own where that can be, and printed where not.
// RUN: %check-go %s --strategy=mono
// RUN: echo -n typed | fgg run --backend=go %s 2>&1 | FileCheck %s

package main

import (
	"fmt"
	"math/bits"
	"os"
	"strconv"
	"strings"
	"unicode"
)

// GO: "math/bits"
// GO: bits.OnesCount(7), unicode.IsUpper(65)

// CHECK:      3 true
// CHECK-NEXT: typed 2.5
func main() {
	fmt.Println(bits.OnesCount(7), unicode.IsUpper('A'))
	buffer := make([]byte, 16)
	n, _ := os.Stdin.Read(buffer)
	var text strings.Builder
	text.Write(buffer[:n])
	number, _ := strconv.ParseFloat("2.5", 64)
	fmt.Fprintln(os.Stderr, text.String(), number)
}
