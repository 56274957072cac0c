// RUN: %check-run -s mono -b native --like-go %s
// RUN: %check-run -s mono -b native --like-go -O0 %s

package main

import "fmt"

type Shape interface {
	Area() int
	Name() string
}

type Square struct{ side, unused int }

func (s Square) Area() int    { return s.side * s.side }
func (s Square) Name() string { return "square" }

type Nameless struct{}

func (Nameless) Area() int { return 0 }

type Wrapper struct{ *Square }

type runtimeError interface {
	error
	RuntimeError()
}

var (
	minusOne, zero, five = -1, 0, 5
	items                = []int{1, 2, 3}
	array                [3]int
	nilSquare            *Square
	nilShape             Shape
	nilFunc              func()
	nilMap               map[any]int
	nilArray             *[1 << 20]int
	nothing              any
	nilInShape           Shape = nilSquare
	sink                 any
)

func try(f func()) {
	defer func() { fmt.Println(recover().(runtimeError).Error()) }()
	f()
}

func main() {
	try(func() { sink = items[five] })
	try(func() { sink = items[minusOne] })
	try(func() { sink = items[uint(minusOne)] })
	try(func() { array[uint64(minusOne)] = 1 })
	try(func() { sink = "abc"[uintptr(minusOne):] })
	try(func() { sink = items[zero:uint(minusOne)] })
	try(func() { sink = items[uint32(minusOne)] })
	try(func() { array[five] = 1 })
	try(func() { sink = "abc"[five] })
	try(func() { sink = items[:five] })
	try(func() { sink = items[five:] })
	try(func() { sink = items[minusOne:] })
	try(func() { sink = items[:minusOne] })
	try(func() { sink = items[:1:five] })
	try(func() { sink = items[:five:2] })
	try(func() { sink = items[five:1:2] })
	try(func() { sink = items[minusOne:1:2] })
	try(func() { sink = "abc"[:five] })
	try(func() { sink = array[:1:five] })
	try(func() { sink = (*[4]int)(items) })
	try(func() { sink = make([]int, minusOne) })
	try(func() { sink = make([]int, five<<58) })
	try(func() { sink = make([]int, five, zero) })

	try(func() { sink = five / zero })
	try(func() { sink = uint8(five) % uint8(zero) })
	try(func() { sink = five << minusOne })

	try(func() { sink = nilSquare.unused })
	try(func() { sink = nilArray[1<<19] })
	try(func() { nilShape.Area() })
	try(func() { nilInShape.Area() })
	try(func() { Shape(Wrapper{}).Area() })
	try(nilFunc)
	try(func() { defer nilFunc() })
	try(func() { defer nilShape.Area(); fmt.Println("not reached") })

	try(func() { sink = nothing.(int) })
	try(func() { sink = nothing.(Shape) })
	try(func() { sink = nilShape.(Square) })
	try(func() { sink = nilInShape.(Square) })
	try(func() { sink = any(five).(Shape) })
	try(func() { sink = any(Nameless{}).(Shape) })

	try(func() { sink = any(items) == any(items) })
	try(func() { sink = any([1]any{nilFunc}) == any([1]any{nilFunc}) })
	try(func() { sink = map[any]int{1: 1}[items] })
	try(func() { sink = map[any]int{items: 1} })
	try(func() { nilMap[1] = 1 })
}
