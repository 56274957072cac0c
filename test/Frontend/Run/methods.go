// RUN: %check-run %s -s mono,dict --like-go
package main

import "fmt"

type Counter struct{ n int }

func (c Counter) Get() int    { return c.n }
func (c *Counter) Add(by int) { c.n += by }

type Getter interface{ Get() int }

type Named struct {
	*Counter
	name string
}

type Outer struct {
	Named
	Box[string]
}

type Box[T any] struct{ items [2]T }

func (b *Box[T]) Set(items ...T) { copy(b.items[:], items) }

func two() (string, string) { return "x", "y" }

func main() {
	o := Outer{Named: Named{&Counter{1}, "o"}}
	get, add := o.Get, o.Add
	add(2)
	o.n++
	o.Set(two())
	fmt.Println(get(), o.Get(), o.items, o.name)

	(*Counter).Add(o.Counter, 10)
	Outer.Add(o, 100)
	(*Box[string]).Set(&o.Box, "z")
	fmt.Println(Counter.Get(*o.Counter), (*Counter).Get(o.Counter), Getter.Get(o), o.items)

	defer func() { fmt.Println(recover()) }()
	var none Getter
	_ = none.Get
}
