// RUN: fgg run %s -- one two < %s 2>&1 | FileCheck %s --match-full-lines
// RUN: fgg run --backend=go %s -- one two < %s 2>&1 | FileCheck %s --match-full-lines
// RUN: %check-go %s

package main

import (
	"fmt"
	"io"
	"os"
)

func main() {
	// CHECK: [one two] /dev/stdout
	fmt.Fprintln(os.Stdout, os.Args[1:], os.Stdout.Name())

	// CHECK-NEXT: error 1
	// CHECK-NEXT: 8 <nil>
	fmt.Println(fmt.Fprintf(os.Stderr, "error %d\n", 1))

	// CHECK-NEXT: a 1 2 007 b
	io.WriteString(os.Stdout, "a ")
	os.Stdout.Write(fmt.Appendln(fmt.Appendf(fmt.Append(nil, 1, 2), " %03d ", 7), "b"))

	// CHECK-NEXT: // RUN <nil>
	start := make([]byte, 6)
	_, err := io.ReadFull(os.Stdin, start)
	fmt.Println(string(start), err)

	// CHECK-NEXT: "}\n" <nil>
	// CHECK-NEXT: 0 EOF
	rest, err := io.ReadAll(os.Stdin)
	fmt.Printf("%q %v\n", rest[len(rest)-2:], err)
	fmt.Println(os.Stdin.Read(start))

	// CHECK-NEXT: 0 write /dev/stdin: bad file descriptor
	fmt.Println(os.Stdin.WriteString("x"))
}
