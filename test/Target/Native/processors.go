// RUN: fgg emit --to=asm %s | FileCheck %s --check-prefix=BASELINE
// RUN: fgg emit --to=asm --cpu=haswell %s | FileCheck %s --check-prefix=HASWELL
// RUN: fgg build --cpu=native -o %t %s && %t 2>&1 | FileCheck %s
// RUN: not fgg build --cpu=abacus -o %t %s 2>&1 | FileCheck %s --check-prefix=UNKNOWN

// BASELINE-NOT: popcnt
// HASWELL: popcnt
// CHECK: {{^}}3{{$}}
// UNKNOWN: error: unknown 64-bit processor 'abacus'
package main

import (
	"math/bits"
	"os"
)

func main() { println(bits.OnesCount(uint(len(os.Args) * 21))) }
