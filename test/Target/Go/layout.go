// Spacing, parentheses and alignment are gofmt's.
// RUN: %check-go %s --strategy=mono
// RUN: %check-run %s --like-go -b go

package main

import "fmt"

type Base struct{ id int }

type Record struct {
	a      int
	länger string `k:"v"`
	x      bool   `k:"w"`
	Base
	inner struct {
		first, second int
	}
	after func(int, ...string) (int, error)
	small struct{ n int }
}

func both() (func() int, func() int) {
	return func() int { return 1 }, func() int { return 2 }
}

func operators(a, b, c int, p *int, s []int) {
	fmt.Println(a+b*c, (a+b)*c, a-(b-c), a - -b, a / *p, a & ^b, a&^b, -(-a), ^(a | b))
	n := a*b + c<<1
	m := (a + b) * (c - 1) % 7
	fmt.Println(n, m, s[a-1:b+1], s[:b+1], s[a:b:c], s[a+b-2], a < b && (b < c || !(a > c)))
	t := s[a-1 : b+1]
	t[a*2-1]++
	fmt.Println(t, float64(1<<2)/float64(int8(1)<<a))
}

func main() {
	n := 4
	operators(1, 2, 3, &n, []int{1, 2, 3, 4})
	var r Record
	if r.Base == (Base{0}) {
		fmt.Printf("%+v\n", r.inner)
	}
	only := 5
	pointer := &only
	switch {
	case func() bool { return *pointer > 4 }():
		fmt.Println(*pointer)
	}
	f, g := both()
	fmt.Println(f(), g(), struct{ a, b int }{1, 2}, (*int)(nil) == nil, "\t\"é\x00\xff\ufeff"[2:4])
}
