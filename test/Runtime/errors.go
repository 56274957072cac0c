// RUN: %check-run %s --like-go -s mono,dict

package main

import (
	"errors"
	"fmt"
	"io"
	"strconv"
)

type code int

func (c code) Error() string { return "code " + strconv.Itoa(int(c)) }
func (c code) Timeout() bool { return c == 408 }

// A list cannot be compared.
type list []string

func (l list) Error() string        { return fmt.Sprint([]string(l)) }
func (l list) Is(target error) bool { return target == io.EOF }

type disguised struct{}

func (*disguised) Error() string { return "disguised" }

func (*disguised) As(target any) bool {
	place, ok := target.(*code)
	if ok {
		*place = 7
	}
	return ok
}

type boxed[T any] struct{ value T }

func (b boxed[T]) Error() string { return fmt.Sprint("boxed ", b.value) }

func describe(err error) {
	fmt.Printf("%T %q, wraps %v", err, err, errors.Unwrap(err))
	if several, ok := err.(interface{ Unwrap() []error }); ok {
		fmt.Print(several.Unwrap())
	}
	fmt.Println()
}

func try(f func()) {
	defer func() { fmt.Println(recover()) }()
	f()
}

func main() {
	first, second := errors.New("first"), code(408)
	for _, format := range []string{
		"plain", "%v %v %d", "%w %v %d", "%w %w %d", "%[2]w %[1]w", "%[1]w %[1]w", "%%w %8w|%-9.3w|%d",
		"%[3]*[1]w", "%[3]w", "%w %w %w %w", "%[9]w %w", "%+w é%é %w", "%.[3]*[2]w", "%w%",
	} {
		describe(fmt.Errorf(format, first, second, 7))
	}
	describe(fmt.Errorf("%w", error(nil)))
	describe(errors.Join(first, nil, second))
	fmt.Println(errors.Join(), errors.Join(nil, nil), first == errors.New("first"), errors.ErrUnsupported)
	fmt.Printf("%#v\n", first)

	_, parsing := strconv.Atoi("x")
	all := []error{
		nil, first, second, list{"a"}, io.EOF, &disguised{}, parsing, strconv.ErrSyntax, boxed[int]{1},
		fmt.Errorf("outer: %w", fmt.Errorf("inner: %w", second)),
		errors.Join(boxed[string]{"s"}, fmt.Errorf("%w and %w", list{"b"}, parsing), code(1), second),
	}
	for _, err := range all {
		for _, target := range all {
			fmt.Print(errors.Is(err, target), " ")
		}
		var number code
		var timeout interface{ Timeout() bool }
		var detail *strconv.NumError
		fmt.Println(errors.As(err, &number), errors.As(err, &timeout), errors.As(err, &detail))
		fmt.Println(number, timeout, detail)
		fmt.Println(errors.AsType[boxed[string]](err))
	}
	try(func() { errors.As(first, (*code)(nil)) })
	try(func() { errors.As(first, new(int)) })
	try(func() {
		defer errors.Is(list{}, list{})
		panic("Is recovers only its own panic")
	})
}
