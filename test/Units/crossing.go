// Values go between erased and ordinary code in every kind of place: registers, the stack, x87 and
// memory. Both kinds of code use one map.
// RUN: %check-run %s -s dict -b native --like-go
// RUN: env FGG_GC_STRESS=20 %check-run %s -s dict -b native --like-go -O0

package main

import (
	"fmt"
	"math"
)

type floats3 struct {
	a    float32
	b, c float64
}
type floats4 struct{ a, b, c, d float32 }
type floats5 struct{ a, b, c, d, e float64 }
type words4 struct {
	a    *int
	b, c int16
	d    bool
}
type mixed struct {
	text string
	z    complex64
	n    uint8
}
type padded struct {
	a int8
	_ int32
	b string
}

type Picker[T any] interface {
	Pick(a, b, c, d, e T, last bool) (T, T)
}

type picker[T any] struct{ own T }

func (p picker[T]) Pick(a, b, c, d, e T, last bool) (T, T) {
	if last {
		return e, p.own
	}
	return b, d
}

type floatPicker struct{}

func (floatPicker) Pick(a, b, c, d, e floats3, last bool) (floats3, floats3) { return e, c }

func use[T any](p Picker[T], x, y T) (T, T) { return p.Pick(x, x, y, x, y, true) }

func closure[T any](kept T) func(a, b, c, d T) T {
	return func(a, b, c, d T) T { kept, d = d, kept; return d }
}

func apply[T any](f func(int, T, T, float64, T) T, x, y T) T { return f(1, x, x, 2.5, y) }

func cross[T any](x, y T) (Picker[T], func(a, b, c, d T) T) { return picker[T]{x}, closure(y) }

func count[K comparable](m map[K]int, keys ...K) {
	for _, key := range keys {
		m[key]++
	}
}

func main() {
	f3, g3 := floats3{1.5, 2, 3}, floats3{4, 5, math.Inf(-1)}
	p3, c3 := cross(f3, g3)
	fmt.Println(p3.Pick(g3, f3, g3, g3, f3, false))
	fmt.Println(c3(g3, g3, g3, f3), c3(f3, f3, f3, g3))
	fmt.Println(use[floats3](floatPicker{}, f3, g3))
	fmt.Println(apply(func(_ int, _, _ floats3, _ float64, y floats3) floats3 { return y }, f3, g3))

	f4, g4 := floats4{1, 2, 3, 4}, floats4{5, 6, 7, 8.25}
	p4, c4 := cross(f4, g4)
	fmt.Println(p4.Pick(f4, f4, f4, f4, g4, true))
	fmt.Println(c4(g4, g4, g4, f4), c4(g4, g4, g4, g4))
	fmt.Println(apply(func(_ int, _, _ floats4, _ float64, y floats4) floats4 { return y }, f4, g4))

	f5, g5 := floats5{1, 2, 3, 4, 5}, floats5{6, 7, 8, 9, 10}
	_, c5 := cross(f5, g5)
	fmt.Println(c5(g5, g5, g5, f5), c5(g5, g5, g5, g5))
	fmt.Println(apply(func(_ int, _, _ floats5, _ float64, y floats5) floats5 { return y }, f5, g5))

	w, v := words4{nil, -1, 2, true}, words4{nil, 3, -4, false}
	pw, cw := cross(w, v)
	fmt.Println(pw.Pick(w, v, w, w, w, false))
	fmt.Println(cw(w, w, w, w))
	fmt.Println(apply(func(_ int, _, _ words4, _ float64, y words4) words4 { return y }, w, v))

	m, n := mixed{"m", 1 + 2i, 255}, mixed{"n", -3i, 1}
	pm, _ := cross(m, n)
	fmt.Println(pm.Pick(m, m, m, m, n, true))
	fmt.Println(apply(func(i int, x, _ mixed, f float64, y mixed) mixed {
		return mixed{x.text + y.text, complex(float32(f), 0), uint8(i)}
	}, m, n))

	pa, ca := cross([9]int{8: 1}, [9]int{2})
	fmt.Println(pa.Pick([9]int{}, [9]int{3}, [9]int{}, [9]int{4}, [9]int{}, false))
	fmt.Println(ca([9]int{}, [9]int{}, [9]int{}, [9]int{}))
	pe, _ := cross(struct{}{}, struct{}{})
	fmt.Println(use(pe, struct{}{}, struct{}{}))

	ints, texts := map[int16]int{-1: 1}, map[string]int{"a": 1}
	pads, anys := map[padded]int{{a: 1, b: "b"}: 1}, map[any]int{2.5: 1}
	arrays, reals := map[[9]int]int{{1}: 1}, map[floats4]int{{}: 1}
	words := map[words4]int{w: 1}
	for i := range 100 {
		count(ints, -1, int16(i))
		count(texts, "a", fmt.Sprint(i))
		count(pads, padded{a: 1, b: "b"}, padded{b: fmt.Sprint(i)})
		count[any](anys, 2.5, i)
		count(arrays, [9]int{1}, [9]int{8: i})
		count(reals, floats4{a: float32(math.Copysign(0, -1))}, floats4{d: float32(i + 1)})
		count(words, w, words4{b: int16(i)})
	}
	fmt.Println(ints[-1], texts["a"], pads[padded{a: 1, b: "b"}], anys[2.5], arrays[[9]int{1}])
	fmt.Println(ints[99], texts["99"], pads[padded{b: "99"}], anys[99], arrays[[9]int{8: 99}])
	fmt.Println(reals[floats4{}], reals[floats4{d: 9}], words[w], words[words4{b: 9}])
}
