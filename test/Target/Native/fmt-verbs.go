// RUN: %check-run -s mono -b native --like-go %s

// Every verb, under many flags, on values of every kind.
package main

import (
	"fmt"
	"math"
)

type Celsius float64
type Bytes []byte
type Name string

type inner struct {
	A int
	b string
}

type Outer struct {
	inner
	Next  *Outer
	Any   any
	Err   error
	Items []uint8
	Table map[string]int
	Call  func()
	_     int
}

func main() {
	zero := 0.0
	values := []any{
		nil, true, 0, 7, -42, int8(-128), uint8(200), int32(0x1F600), int32(0xD800), uint16(0xAD),
		int64(math.MinInt64), uint64(math.MaxUint64), uintptr(255), '\'', '\x7f', '\u2028', 'é',
		0.0, -zero, 1.0, -1.5, 0.1, 1e6, 123456.0, 1e21, 1e23, 1e-4, 1.25e-7, 99.995, 5e-324,
		math.MaxFloat64, zero / zero, 1 / zero, -1 / zero,
		float32(0.1), float32(16777216), float32(1e-45), Celsius(36.6),
		"", "abc", "héllo, 世界", "a\"b\\c\n\t\x00\xff`", "tab\there", Name("n"),
		[]byte(nil), []byte{}, []byte("hi\xfe"), Bytes{1, 2}, [2]byte{3, 4},
		[]int(nil), []int{1, -2}, []string{"a", "b c"}, [0]int{}, [6]float32{1.5}, []any{1, nil, "x"},
		[][]byte{{1}, nil}, map[string]int(nil), map[int]bool{3: true, -1: false, 2: true},
		map[inner]float64{{2, "a"}: 1, {1, "b"}: 2, {1, "a"}: 3},
		map[float64]int{2: 1, zero / zero: 2, -1: 3}, map[bool]Name{true: "t", false: "f"},
		struct{}{}, inner{1, "x"}, &inner{2, "y"}, Outer{Any: inner{}, Items: []uint8{9}},
		(*inner)(nil), (func())(nil), &[]int{1}, &map[int]int{1: 2},
		struct{ X, Y int16 }{-1, 2},
	}
	for _, flags := range []string{
		"", "+", "#", " ", "8", "-8", "08", "+08", "-08", "# ", "+#", "#010", ".0", ".2", "12.3",
		"#.3", "#.0", "012.3", ".20",
	} {
		for _, verb := range "vTdboOxXcqUeEfFgGstwz" {
			format := "%" + flags + string(verb)
			fmt.Print(format)
			for _, value := range values {
				fmt.Printf("|"+format, value)
			}
			fmt.Println()
		}
	}
}
