// RUN: %check-run %s --like-go -s mono,dict,erasure,hybrid -b native

// The built-in packages are Go's source, so even what Go leaves open is the same.
package main

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"sort"
	"strconv"
)

type entry struct{ key, position int }

func main() {
	fmt.Println(int(math.Cbrt(3375)), math.Sin(1e10), math.Tan(1.1), math.Exp(0.7), math.Log1p(0.3))
	fmt.Println(math.Gamma(4.3), math.Erfinv(0.2), math.J0(2), math.Pow(1.1, 7.3), math.Atan2(1, 3))

	var entries []entry
	for i := range 40 {
		entries = append(entries, entry{i * 7 % 3, i})
	}
	others := slices.Clone(entries)
	sort.Slice(entries, func(i, j int) bool { return entries[i].key < entries[j].key })
	slices.SortFunc(others, func(a, b entry) int { return a.key - b.key })
	fmt.Println(entries, others)

	var buffer bytes.Buffer
	buffer.Grow(100)
	fmt.Println(buffer.Cap(), cap(bytes.Repeat([]byte("ab"), 7)))

	for _, text := range []string{"0x1_0p-2", "1_0", "1e999", "-Inf", "1.5x", "3.4e39", "+.5"} {
		fmt.Println(strconv.ParseFloat(text, 32))
	}
	fmt.Println(strconv.ParseComplex("(1.5-2e3i)", 128))
}

func init() {
	for n := uint64(1); n < 1e19; n *= 10 {
		fmt.Println(strconv.FormatUint(n-1, 10), strconv.FormatUint(n, 10), strconv.FormatUint(n*18, 10))
	}
}
