// RUN: %check-run -s mono -b native --like-go %s

package main

import "fmt"

type Level int8

func (l Level) String() string   { return fmt.Sprintf("L%d", int(l)) }
func (l Level) GoString() string { return "level" }

type Both struct{ a, b string }

func (Both) String() string  { return "string" }
func (b Both) Error() string { return "error " + b.b }

type ByPointer struct{ n int }

func (p *ByPointer) String() string { return fmt.Sprint("p", p.n) }

type Faulty struct{}

func (Faulty) String() string { panic(Level(3)) }

type Misfit int

func (Misfit) String(int) string { return "never" }

type Promoted struct{ *ByPointer }

type veiled struct{ Inside Level }

type Holder struct {
	Shown  Level
	hidden Level
	Held   any
	secret any
	Levels []Level
	Table  map[Level]Both
	Élan   Level
	veiled
}

func main() {
	holder := Holder{1, 2, Level(3), Level(4), []Level{5}, map[Level]Both{6: {"a", "b"}}, 7, veiled{8}}
	for _, value := range []any{
		Level(-1), Both{"x", "y"}, ByPointer{1}, (*ByPointer)(nil), (*Level)(nil), Faulty{},
		Misfit(2), Promoted{}, []*ByPointer{nil}, []error{Both{}, nil}, holder, &holder,
	} {
		for _, format := range []string{"%v", "%+v", "%#v", "%s", "%q", "%d", "%6x", "%.2v"} {
			fmt.Printf(format+"|", value)
		}
		fmt.Println()
	}
	fmt.Println(&ByPointer{4}, Promoted{&ByPointer{5}}, []*ByPointer{{6}})
}
