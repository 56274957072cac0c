// A method value, `go` and `defer` evaluate a type parameter's receiver at once.
// RUN: %check-run %s -s mono,dict,hybrid
// RUN: %check-run %s -s dict -b native --closed-world=false

package main

import "fmt"

type Shower interface{ Show() }

type value struct{ n int }

func (v value) Show() { fmt.Print(v.n, " ") }

type shared struct{ n int }

func (s *shared) Show() { fmt.Print(s.n, " ") }

type byPointer struct{ *value }
type toShared struct{ *shared }
type inside struct {
	before int
	shared
}
type wrapping struct{ Shower }
type box[T any] struct{ v T }

func (b box[T]) Show() { fmt.Print(b.v, " ") }

func bound[S Shower](s S, change func()) {
	show := s.Show
	fmt.Print("bound ")
	change()
	show()
}

func deferred[S Shower](s S, change func()) {
	defer s.Show()
	fmt.Print("deferred ")
	change()
}

func inLoop[S Shower](s S, change func()) {
	for range func(yield func() bool) { yield() } {
		defer s.Show()
	}
	fmt.Print("looped ")
	change()
}

func try(f func()) {
	defer func() {
		if recover() != nil {
			fmt.Print("panic ")
		}
	}()
	f()
}

func each[S Shower](fresh func() (S, func())) {
	for _, use := range []func(S, func()){bound[S], deferred[S], inLoop[S]} {
		try(func() { use(fresh()) })
	}
	fmt.Println("end")
}

func nothing() {}

func start[S Shower](s S) { go s.Show() }

func main() {
	// CHECK: bound 1 deferred 1 looped 1 end
	each(func() (*value, func()) { v := &value{1}; return v, func() { v.n = 2 } })
	// CHECK-NEXT: bound 2 deferred 2 looped 2 end
	each(func() (*shared, func()) { s := &shared{1}; return s, func() { s.n = 2 } })
	// CHECK-NEXT: bound 1 deferred 1 looped 1 end
	each(func() (byPointer, func()) { v := &value{1}; return byPointer{v}, func() { v.n = 2 } })
	// CHECK-NEXT: bound 2 deferred 2 looped 2 end
	each(func() (*toShared, func()) {
		t := &toShared{&shared{1}}
		return t, func() { t.n = 2; t.shared = &shared{3} }
	})
	// CHECK-NEXT: bound 2 deferred 2 looped 2 end
	each(func() (*inside, func()) { i := &inside{0, shared{1}}; return i, func() { i.n = 2 } })
	// CHECK-NEXT: bound 1 deferred 1 looped 1 end
	each(func() (*wrapping, func()) { w := &wrapping{value{1}}; return w, func() { w.Shower = value{2} } })
	// CHECK-NEXT: bound a deferred a looped a end
	each(func() (*box[string], func()) { b := &box[string]{"a"}; return b, func() { b.v = "b" } })
	// An interface is the receiver, and what it points to is read by the call.
	// CHECK-NEXT: bound 2 deferred 2 looped 2 end
	each(func() (Shower, func()) { v := &value{1}; return v, func() { v.n = 2 } })

	// CHECK-NEXT: panic panic panic end
	each(func() (Shower, func()) { return nil, nothing })
	// CHECK-NEXT: panic panic panic end
	each(func() (*value, func()) { return nil, nothing })
	// CHECK-NEXT: panic panic panic end
	each(func() (*inside, func()) { return nil, nothing })
	// CHECK-NEXT: panic panic panic end
	each(func() (wrapping, func()) { return wrapping{}, nothing })
	// CHECK-NEXT: panic panic end
	try(func() { start[Shower](nil) })
	try(func() { start[*value](nil) })
	fmt.Println("end")
	_ = box[int]{}
}
