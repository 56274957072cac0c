// RUN: %check-run %s -s mono --like-go
package main

import "fmt"

type Weekday uint8

const (
	Sunday Weekday = iota + 1
	Monday
	_
	Wednesday
)

const (
	huge         = 1 << 200
	third        = 1.0 / 3
	mask, marker = ^uint16(1) << 0, 'a' + 1
)

func main() {
	fmt.Println(Sunday, Monday, Wednesday, huge>>198, third*3 == 1, mask, marker)
	fmt.Println(7/2, 7/2.0, -7%3, -7>>1, 6&^3, 0b101, 0o17, 017, 0x_fF, 1_000, 0x1p-2, 1e3)
	fmt.Println(float32(0.1), float64(float32(0.1)), 5e-324, uint64(1<<64-1), 1e100/1e99)
	fmt.Println(string(rune(0x4e16)), "\x41\101\u00e9\t"+`\n`, len("é"), len([3]int{}), '\'')
	fmt.Println(min(2, 1.5), max("a", "b"), 1 < 2 && "a" > "b")
	n := 9
	var small uint8 = 1 << n
	var wide int64 = 1.0 << n
	fmt.Printf("%v %v %T %T %T\n", small, wide, 1+'a', 1+2.0, 1<<n)
}
