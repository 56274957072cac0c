// Assertions see type arguments, and fail with Go's messages.
// RUN: %check-run %s -s mono,dict,hybrid --like-go
package main

import "fmt"

type Box[T any] struct{ value T }

func (b Box[T]) Get() T    { return b.value }
func (b *Box[T]) Set(x T)  { b.value = x }
func (b Box[T]) Size() int { return 1 }

type Answer struct{}

func (Answer) Get() int { return 42 }
func (Answer) unused()  {}

type Getter[T any] interface{ Get() T }

type Outer struct{ *Box[string] }

func Is[T any](x any) bool {
	_, ok := x.(T)
	return ok
}

func Must[T any](x any) T {
	defer func() {
		if problem := recover(); problem != nil {
			fmt.Println(problem.(error).Error())
		}
	}()
	return x.(T)
}

func Describe[T any](x any) string {
	switch v := x.(type) {
	case T:
		return fmt.Sprint("T ", v)
	case []T:
		return fmt.Sprint("[]T ", len(v))
	case *T:
		return "*T"
	case func(T) T:
		return "func"
	case Getter[T]:
		return fmt.Sprint("getter ", v.Get())
	}
	return "other"
}

func main() {
	values := []any{1, "a", []int{1}, new(int), Box[int]{2}, &Box[string]{"b"}, Answer{},
		Outer{&Box[string]{"c"}}, func(s string) string { return s }, nil}
	for _, x := range values {
		_, sized := x.(interface{ Size() int })
		_, marked := x.(interface{ unused() })
		fmt.Println(Describe[int](x), Describe[string](x), Is[Box[int]](x),
			Is[interface{ Set(string) }](x), Is[any](x), sized, marked)
	}
	Must[Box[string]](Box[int]{})
	Must[int](Box[int]{})
	Must[int](nil)
	fmt.Println(Must[Getter[int]](Answer{}).Get())
}
