// Every form of recover, through every kind of wrapper.
// RUN: %check-run %s -s mono,dict,hybrid --like-go
// RUN: %check-run %s -s dict --closed-world=false --like-go
// RUN: %check-go %s

package main

import "fmt"

type Closer interface{ Close() }

type guard[T any] struct{ name T }

func (g guard[T]) Close() { fmt.Println(g.name, recover()) }

type embedding[T any] struct{ guard[T] }

// Its body is a closure in the IR.
type counting struct{}

func (counting) Count() (n int) {
	defer func() { n++ }()
	fmt.Println("named results", recover())
	return 1
}

func catch[T any](name T) { fmt.Println(name, recover()) }

func indirectly[T any](name T) { func() { fmt.Println(name, recover()) }() }

func try(f func()) {
	defer func() { fmt.Println("  left:", recover()) }()
	f()
}

func onParameter[C Closer](c C) { defer c.Close(); panic("parameter") }
func onValue[C Closer](c C)     { f := c.Close; defer f(); panic("method value") }
func onInstance[T any](name T)  { f := catch[T]; defer f(name); panic("instance") }

func twice(yield func(int) bool) { _ = yield(1) && yield(2) }

func wrappers() {
	for _, c := range []Closer{guard[int]{1}, &guard[string]{"s"}, embedding[bool]{}} {
		try(func() { defer c.Close(); panic("interface") })
		try(func() { f := c.Close; defer f(); panic("bound") })
		try(func() { defer Closer.Close(c); panic("expression") })
		try(func() { onParameter(c) })
		try(func() { c.Close() })
	}
	try(func() { onParameter(guard[int]{2}) })
	try(func() { onValue(&guard[string]{"t"}) })
	try(func() { onValue(guard[int]{3}) })
	try(func() { onInstance(4) })
	try(func() { onInstance("u") })
	try(func() { defer indirectly(5); panic("too deep") })
	try(func() { defer indirectly("v"); panic("too deep") })
	try(func() { defer counting{}.Count(); panic("direct") })
	try(func() { f := counting{}.Count; defer f(); panic("bound") })
	try(func() { defer interface{ Count() int }(&counting{}).Count(); panic("interface") })
}

func deferredRecover() {
	try(func() { defer recover(); panic("not by itself") })
	try(func() { defer func() { defer recover() }(); panic("by its function") })
	try(func() {
		defer func() {
			defer recover()
			defer catch("second")
			panic("inner")
		}()
		panic("outer")
	})
	try(func() {
		defer func() {
			defer catch("second")
			defer recover()
			panic("inner")
		}()
		panic("outer")
	})
	try(func() {
		defer func() {
			for range twice {
				defer recover()
			}
		}()
		panic("in a loop")
	})
}

func loops() (result int) {
	try(func() {
		for i := range twice {
			defer func() { fmt.Println(i, recover()) }()
		}
		panic("after the loop")
	})
	try(func() {
		for i := range twice {
			defer catch(i)
			defer func() { panic(i) }()
			if i == 2 {
				panic("in the loop")
			}
		}
	})
	try(func() {
		for i := range twice {
			defer fmt.Println(i)
		}
		panic("passes through")
	})
	for range twice {
		defer func() { recover(); result++ }()
	}
	panic("last")
}

func pair(x any) (any, bool) { return x, x != nil }
func second(_ any, ok bool) bool { return ok }

func clauses() {
	values := []any{1, "case"}
	try(func() {
		defer func() {
			switch n := 0; {
			case n > 0:
				fmt.Println("wrong")
			case values[n+1] == first(recover(), &n):
				fmt.Println("matched", n)
				fallthrough
			default:
				fmt.Println("fell through")
			}
		}()
		panic("case")
	})
	try(func() {
		defer func() {
			var seen any
			for i := 0; i < 2; i, seen = i+1, first(recover(), &i) {
				fmt.Println(i, seen)
				continue
			}
			fmt.Println(seen, second(pair(seen)))
		}()
		panic("post")
	})
}

func first(x any, _ *int) any { return x }

func main() {
	wrappers()
	deferredRecover()
	fmt.Println(loops())
	clauses()
}
