// RUN: %check-run -s mono -b native --like-go %s
// RUN: %check-run -s mono -b native --like-go -O0 %s

// Enough types for method tables, in every form of data word.
package main

import "fmt"

type Sized interface{ Size() int }
type Named interface{ Name() string }
type Thing interface {
	Sized
	Named
}

type Empty struct{}
type Byte int8
type Real float32
type Packed struct {
	flag  bool
	count int16
	ratio float32
}
type Text string
type Large [30]int
type Counter struct{ calls int }
type ByValue struct {
	unused int
	Text
}
type ByPointer struct{ *Counter }
type ByInterface struct{ Sized }
type Misfit struct{}

func (Empty) Size() int      { return 0 }
func (Empty) Name() string   { return "empty" }
func (b Byte) Size() int     { return int(b) }
func (Byte) Name() string    { return "byte" }
func (r Real) Size() int     { return int(r * 2) }
func (Real) Name() string    { return "real" }
func (p Packed) Size() int   { return int(p.count) + int(p.ratio) }
func (t Text) Size() int     { return len(t) }
func (t Text) Name() string  { return string(t) }
func (l Large) Size() int    { l[0]++; return l[0] + l[29] }
func (c *Counter) Size() int { c.calls++; return c.calls }
func (Misfit) Size() string  { return "" }
func (Misfit) Name() string  { return "misfit" }

func main() {
	counter := &Counter{}
	text := Text("pointed at")
	values := []any{
		nil, 1, Empty{}, Byte(-3), Real(1.5), Packed{true, -9, 2}, Text("text"), &text, Large{29: 4},
		&Large{}, counter, *counter, ByValue{0, "inner"}, &ByValue{0, "in"}, ByPointer{counter},
		ByInterface{ByInterface{counter}}, Misfit{},
	}
	for _, value := range values {
		fmt.Printf("%T", value)
		if sized, ok := value.(Sized); ok {
			fmt.Print(" ", sized.Size(), sized.Size())
		}
		switch value := value.(type) {
		case Packed:
			fmt.Print(" ", value)
		case Thing:
			fmt.Print(" thing ", Named(value).Name())
		case Named:
			fmt.Print(" named ", value.Name())
		}
		large, isLarge := value.(Large)
		equals := 0
		for _, other := range values {
			if value == other {
				equals++
			}
		}
		fmt.Println("", large[29], isLarge, equals)
	}
	zero := Real(0)
	fmt.Println(any(zero) == any(-zero), any(zero/zero) == any(zero/zero), any(text[:4]) == any(Text("poin")))
}
