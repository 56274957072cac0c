// RUN: fgg emit --link=separate --to=mlir %s | fgg-opt --print-puns -o /dev/null \
// RUN:   | FileCheck %s --match-full-lines --implicit-check-not=int16

package main

import "unsafe"

type node struct{ next *node }

// CHECK-DAG: float64
// CHECK-DAG: uint64
func bits(x *float64) uint64 { return *(*uint64)(unsafe.Pointer(x)) }

// CHECK-DAG: struct{next *node}
func first(p unsafe.Pointer) *node { return (*node)(p) }

func untouched(p *int16) int16 { return *p }

func main() { println(bits(new(float64)), first(nil), untouched(new(int16))) }
