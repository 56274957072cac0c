// The functions, files and lines of all calls are known, wherever they were inlined.

// RUN: %check-run -s mono -b native --like-go %s
// RUN: %check-run -s auto -b native --like-go -O0 %s
// RUN: %check-run -s auto -b native --like-go -O3 %s
// RUN: %check-run -s auto -b native --like-go -g %s
// RUN: %check-run -s dict -b native --like-go %s

package main

import (
	"fmt"
	"runtime"
	"strings"
)

func base(file string) string { return file[strings.LastIndex(file, "/")+1:] }

func show() {
	counters := make([]uintptr, 32)
	frames := runtime.CallersFrames(counters[:runtime.Callers(2, counters)])
	for more := true; more; {
		var frame runtime.Frame
		if frame, more = frames.Next(); strings.HasPrefix(frame.Function, "main.") {
			// Go names a closure after the functions that it was inlined into.
			name := frame.Function[strings.LastIndex(frame.Function, ".")+1:]
			fmt.Print(strings.TrimRight(name, "0123456789"), ":", frame.Line, " ")
		}
	}
	fmt.Println()
}

func where(skip int) string {
	pc, file, line, ok := runtime.Caller(skip)
	return fmt.Sprint(runtime.FuncForPC(pc).Name(), " ", base(file), " ", line, " ", ok)
}

type counter struct{ n int }

func (c *counter) where() string { return where(1) }
func (c counter) String() string {
	show()
	return "counter"
}

func small()            { show() }
func apply(body func()) { body() }

func recur(depth int) {
	if depth == 0 {
		small()
	} else if depth%2 == 0 {
		recur(depth - 1)
	} else {
		recur(depth - 1)
	}
}

func named() (result int) {
	defer func() { result++ }()
	small()
	return 1
}

func panicking() {
	defer func() {
		fmt.Println(where(3), recover())
	}()
	panic("here")
}

func main() {
	panicking()
	fmt.Println(where(0), where(1), new(counter).where())
	fmt.Println(func() string { return where(1) }())
	_, _, _, ok := runtime.Caller(100)
	fmt.Println(ok)
	apply(small)
	apply(func() {
		small()
	})
	recur(3)
	named()
	fmt.Println(counter{})

	done := make(chan bool)
	go func() {
		small()
		text := make([]byte, 1000)
		lines := strings.Split(string(text[:runtime.Stack(text, false)]), "\n")
		fmt.Println(strings.HasSuffix(lines[0], " [running]:"), lines[len(lines)-3], runtime.Stack(text[:9], true))
		done <- true
	}()
	<-done
}
