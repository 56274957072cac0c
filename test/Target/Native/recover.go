// RUN: %check-run -s mono -b native --like-go %s
// RUN: %check-run -s mono -b native --like-go -O0 %s

package main

import "fmt"

func report(name string) { fmt.Println(name, recover()) }

func indirectly() { report("too deep") }

func recursively(depth int) {
	if depth > 0 {
		recursively(depth - 1)
	}
	fmt.Println("depth", depth, recover())
}

type Catcher interface{ Catch() }
type Direct struct{ a, b int }

func (d Direct) Catch() { fmt.Println("method", d, recover()) }

type Relay struct{ next Catcher }

func (r Relay) Catch() { r.next.Catch() }

type Embeds struct{ Catcher }

func throughInterface(catcher Catcher) {
	defer report("left over")
	defer catcher.Catch()
	panic("interface")
}

func throughValue(catch func(string)) {
	defer catch("value")
	panic("function value")
}

func onlyDirectly() {
	defer recursively(1)
	defer indirectly()
	panic("direct")
}

func nested() {
	defer report("outer")
	defer func() {
		func() {
			defer report("on return")
		}()
		defer report("inner")
		panic("second")
	}()
	panic("first")
}

func replaced() {
	defer report("afterwards")
	defer report("replaced by")
	defer func() { panic(fmt.Sprint("again ", recover())) }()
	defer func() { panic("newer") }()
	panic("older")
}

func inLoop() (sum int) {
	for i := 0; i < 3; i++ {
		defer func(weight int) { sum = sum*10 + weight }(i + 1)
	}
	return 9
}

func zeroed() (int, string, [20]int) {
	defer func() { recover() }()
	panic("zeroed")
}

func named() (n int, large [20]int) {
	defer func() { n += len(recover().(string)) }()
	n, large[19] = 10, 7
	panic("abc")
}

func unwind(depth int, count *int) {
	defer func() { *count++ }()
	if depth == 0 {
		panic("bottom")
	}
	unwind(depth-1, count)
}

func main() {
	report("no panic")
	throughInterface(Direct{1, 2})
	throughInterface(&Direct{3, 4})
	throughInterface(Embeds{Embeds{Direct{5, 6}}})
	throughInterface(Relay{Direct{7, 8}})
	throughValue(report)
	onlyDirectly()
	nested()
	replaced()
	fmt.Println(inLoop())
	fmt.Println(zeroed())
	fmt.Println(named())

	count := 0
	for i := 0; i < 1000; i++ {
		func() {
			defer func() { recover() }()
			unwind(100, &count)
		}()
	}
	fmt.Println(count)
}
