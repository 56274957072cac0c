// A running program shows the source's names for its types.
// RUN: %check-go %s --strategy=mono
// RUN: %check-run %s --like-go -s mono -b go

package main

import (
	"errors"
	"fmt"
)

type Box[T any] struct{ value T }

func (b Box[T]) Get() T { return b.value }

type Outer struct {
	Box[string]
	n int
}

type Count[T any] int

type len struct{}

func try(action func()) {
	defer func() {
		err := recover()
		fmt.Printf("%T: %v\n", err, err)
	}()
	action()
}

func main() {
	box := Box[int]{1}
	fmt.Printf("%T %#v %v|%-20T|%20T|\n", box, box, box, &box, []Box[int]{})
	fmt.Printf("%#v %s %T\n", Box[string]{"main.Box_int"}, "main.Box_int", len{})
	fmt.Printf("%+v %#v\n", Outer{}, Outer{})
	for _, format := range []string{"%s %%", "%[1]T %[1]d", "none", "%T %T", "%é %"} {
		fmt.Println(fmt.Sprintf(format, Count[bool](3)))
	}

	cause := errors.New("cause")
	err := fmt.Errorf("%T: %w", box, cause)
	fmt.Println(err, errors.Is(err, cause))

	try(func() { _ = any(box).(Box[string]) })
	try(func() { panic("main.Box_int") })
}
