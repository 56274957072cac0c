// RUN: fgg compare --json --strategies=mono,hybrid --backends=native,go --setting=paper --runs 2 \
// RUN:   --builds=1 %s -- "a b" --json > %t.json
// RUN: %python %S/Inputs/compare_json.py %t.json

package main

import (
	"fmt"
	"os"
)

type A struct{}
type B struct{}

func Pair[T any](x T) []T { return []T{x, x} }

func Count[T any](x T) int { return len(fmt.Sprint(Pair(x))) }

func main() {
	fmt.Println(Count(&A{}) > 0, Count(&B{}) > 0, os.Args[1:])
	os.Exit(7)
}
