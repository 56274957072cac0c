// RUN: fgg build -o %t %s
// RUN: sh -c '%t one "two three"; echo "status $?"' | FileCheck %s
// RUN: sh -c 'fgg run %s -- one "two three"; echo "status $?"' | FileCheck %s

// CHECK:      ["one" "two three"]
// CHECK-NEXT: no newline status 7

// An executable needs only the C library.
// RUN: llvm-readelf --needed-libs %t | FileCheck %s --check-prefix=NEEDS
// NEEDS-NOT: {{libgc|libstdc|LLVM}}
// NEEDS:     libc.so
// NEEDS-NOT: {{libgc|libstdc|LLVM}}

package main

import (
	"fmt"
	"os"
)

// Names of the C library and of the runtime are free for programs to use.
func memcmp(a, b string) bool { return a == b }
func fggExit() int            { return 7 }

func main() {
	defer fmt.Println("not run")
	fmt.Printf("%q\n", os.Args[1:])
	fmt.Print("no newline ")
	if memcmp(os.Args[2], "two three") {
		os.Exit(fggExit())
	}
}
