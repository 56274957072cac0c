// The example backend keeps Go's meaning.
// RUN: %check-run %s -s mono -b python --plugin=%python.so --like-go

package main

import "fmt"

type Name struct{ text string }

func (n Name) String() string   { return "<" + n.text + ">" }
func (n Name) GoString() string { return fmt.Sprintf("Name(%#v)", n.text) }

type Pair[A, B any] struct {
	First  A
	second B
}

type None struct{}

func (None) Mix(a, b int) string {
	if a < 0 && !(b == 0) {
		a = -a
	} else {
		b = b*b + 1
	}
	return fmt.Sprint(a/b, a%b, -a/b, -a%b, a*b*b, "|", a <= b)
}
func (None) Ratio(a, b float64) float64 { return a / b }
func (None) Same(a, b any) bool         { return a == b }

type Broken struct{ zero int }

func (b Broken) String() string { return fmt.Sprint(1 / b.zero) }

type Link struct{ next any }

func chain(n int) any {
	if n == 0 {
		return n&6 | 1
	}
	return Link{chain(n - 1)}
}

func main() {
	fmt.Println(Broken{}, chain(0), chain(50000) == chain(50000), chain(2) == chain(3))
	pair := Pair[Name, Name]{Name{"a"}, Name{"b\n\xff\u00e9\u200b"}}
	fmt.Printf("%v %#v %T %d%%\n", pair, pair, pair, Pair[int, bool]{1, true})
	fmt.Println(None{}.Mix(-7, 2), None{}.Mix(1<<62, 3))
	fmt.Println(None{}.Ratio(1, 3), None{}.Ratio(-1, 0), None{}.Ratio(0, 0), 1e6, 123456.0, 1.5e-7, 0.0)
	fmt.Println(None{}.Same(1, true), None{}.Same(pair, pair), None{}.Same(1, 1.0))
}
