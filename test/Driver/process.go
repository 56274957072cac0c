// A program gets its arguments and gives its exit status, when run and when built.
// RUN: sh -c 'fgg run %s -- -o "b c"; echo status $?' | FileCheck %s
// RUN: sh -c 'fgg run --backend=go %s -- -o "b c"; echo status $?' | FileCheck %s
// RUN: fgg build -o %t %s
// RUN: sh -c '%t -o "b c"; echo status $?' | FileCheck %s
// RUN: fgg build --backend=go -o %t %s
// RUN: sh -c '%t -o "b c"; echo status $?' | FileCheck %s

// CHECK:      ["-o" "b c"]
// CHECK-NEXT: status 7

package main

import (
	"fmt"
	"os"
)

func main() {
	fmt.Printf("%q\n", os.Args[1:])
	os.Exit(7)
}
