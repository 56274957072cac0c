// RUN: %check-run -s mono -b native --like-go %s
// RUN: %check-run -s mono -b native --like-go -O0 %s

// Each address here outlives its turn of a loop or its function, by another way.
package main

import "fmt"

type Cell struct {
	value *int
	next  *Cell
}

type Getter interface{ Get() int }

func (c Cell) Get() int { return *c.value }

var kept []*int

func identity(p *int) *int       { return p }
func wrap(p *int) *Cell          { return &Cell{value: p} }
func unwrap(c *Cell) *int        { return c.value }
func assign(to **int, p *int)    { *to = p }
func first(all ...*int) *int     { return all[0] }
func capture(p *int) func() *int { return func() *int { return p } }

func even(p *int, n int) *int {
	if n == 0 {
		return p
	}
	return odd(p, n-1)
}

func odd(p *int, n int) *int { return even(p, n-1) }

var ways = []func(int) *int{
	func(n int) *int { return identity(&n) },
	func(n int) *int { return wrap(&n).value },
	func(n int) *int { return unwrap(&Cell{value: &n}) },
	func(n int) (p *int) { assign(&p, &n); return },
	func(n int) *int { return first(&n) },
	func(n int) *int { return capture(&n)() },
	func(n int) *int { return even(&n, 4) },
	func(n int) *int { return any(Cell{value: &n}).(Cell).value },
	func(n int) *int { return map[int]*int{0: &n}[0] },
	func(n int) *int { return append([]*int{&n}, nil)[0] },
	func(n int) *int { to := make([]*int, 1); copy(to, []*int{&n}); return to[0] },
	func(n int) *int { array := [8]int{n}; return &array[:][0] },
	func(n int) *int {
		a := &n
		b := &a
		c := &b
		d := &c
		e := &d
		return ****e
	},
	func(n int) (p *int) { defer func() { p = recover().(*int) }(); panic(&n) },
	func(n int) (p *int) {
		for _, p = range []*int{&n} {
		}
		return
	},
}

func acrossTurns() {
	var list *Cell
	var getters [3]Getter
	var closures [3]func() int
	var slices [3][]int
	for i := 0; i < 3; i++ {
		n := i
		list = &Cell{&n, list}
		getters[i] = Cell{value: &n}
		closures[i] = func() int { return n }
		slices[i] = []int{i}
		m := i
		defer func(p *int) { fmt.Println(*p) }(&m)
	}
	for i := range getters {
		fmt.Println(*list.value, getters[i].Get(), closures[i](), slices[i][0])
		list = list.next
	}
}

func acrossJumps() {
	var previous *int
	i := 0
again:
	n := i
	if previous != nil {
		fmt.Println(*previous)
	}
	previous = &n
	if i++; i < 3 {
		goto again
	}
}

func acrossCalls() {
	var older, newer *int
	push := func(n int) { older, newer = newer, &n }
	push(1)
	push(2)
	fmt.Println(*older, *newer)
}

func main() {
	for i, way := range ways {
		kept = append(kept, way(i), way(-i))
	}
	for _, p := range kept {
		fmt.Println(*p)
	}
	acrossTurns()
	acrossJumps()
	acrossCalls()
}
