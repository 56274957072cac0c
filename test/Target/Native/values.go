// RUN: %check-run -s mono -b native --like-go %s
// RUN: %check-run -s mono -b native --like-go -O0 %s

package main

import (
	"fmt"
	"math"
	"strconv"
)

type Integer interface {
	~int8 | ~int32 | ~int64 | ~uint8 | ~uint32 | ~uint64
}

func integers[T Integer](values ...T) {
	for _, a := range values {
		for _, b := range values {
			fmt.Print(a+b, a-b, a*b, a&^b, a < b, min(a, b), max(a, b), a<<uint8(b), a>>uint64(b), " ")
			if b != 0 {
				fmt.Print(a/b, a%b)
			}
			fmt.Println()
		}
		fmt.Println(-a, ^a, int16(a), uint64(a), float32(a), float64(a))
	}
}

func floats() {
	zero := 0.0
	for _, x := range []float64{-zero, 0.1, -2.5, 1000, 1e15} {
		fmt.Println(int64(x), uint64(math.Abs(x)), float32(x), min(x, zero), max(x, zero/zero), x*x+x)
		fmt.Println(math.Floor(x), math.Round(x), math.Sqrt(x), math.Mod(x, 0.75), math.Float64bits(x))
		fmt.Println(math.Pow(x, 7), math.Pow(x, -3), strconv.FormatFloat(x, 'f', -1, 32))
	}
	fmt.Println(math.Log10(1000), math.Log2(1024))
}

func texts() {
	for _, text := range []string{"", "a", "aé世😀", "\xff\xc0\x80\xed\xa0\x80\xe4\xb8"} {
		for i, r := range text {
			fmt.Print(i, ":", r, " ")
		}
		fmt.Printf("%v %v %q %v\n", []rune(text), []byte(text), string([]rune(text))+text, text < "a\x80")
	}
	for _, r := range []int64{-1, 0x41, 0xD800, 0x10FFFF, 0x110000} {
		fmt.Printf("%+q\n", string(rune(r)))
	}
}

var grown any

func growth[T any]() {
	items := make([]T, 0)
	for i := 0; i < 5000; i++ {
		var element T
		before := cap(items)
		items = append(items, element)
		if grown = items; cap(items) != before && i > 40 {
			fmt.Print(cap(items), " ")
		}
	}
	fmt.Println()
}

type Large struct {
	cells [40]int
	name  string
}

func bump(l Large, original *Large) (Large, int, Large) {
	original.cells[0] = -1
	before := l
	l.cells[0]++
	return l, 7, before
}

func copies() {
	a := Large{name: "a"}
	b, n, c := bump(a, &a)
	fmt.Println(a.cells[0], b.cells[0], n, c.cells[0], a == b, c == Large{name: "a"})
	a, b = b, a
	held := any(a)
	for i, cell := range a.cells {
		a.cells[39] = 5
		n += i * cell
	}
	fmt.Println(a.cells[0], b.cells[0], n, held.(Large).cells[39], held == any(a))
}

func main() {
	integers[int8](math.MinInt8, -1, 0, 7, 8, math.MaxInt8)
	integers[int64](math.MinInt64, -1, 0, 63, 64, 256)
	integers[uint32](0, 31, 32, math.MaxUint32)
	integers[uint64](0, 3, math.MaxUint64)
	floats()
	texts()
	growth[byte]()
	growth[int]()
	growth[string]()
	growth[[3]int32]()
	copies()
}
