// A variable starts with its value only where nothing can tell.
// RUN: %check-run %s --like-go

package main

import "fmt"

var base = 1
var _ = change()
var copied = []int{base, later}
var later = 3

var bytes = []byte{'a'}
var _ = changeBytes()
var text = string(bytes)
var array = [1]byte(bytes)

func change() int      { base = 2; return 0 }
func changeBytes() int { bytes[0] = 'b'; return 0 }

func main() { fmt.Println(copied, text, array) }
