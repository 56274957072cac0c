package main

import (
	"os"
	"runtime"
	"strings"
)

// fggTracePanic is fggReportPanic with the calls that led to the panic.
func fggTracePanic() {
	value := recover()
	if value == nil {
		return
	}
	fggPrintPanic(value)
	print("\ngoroutine 1 [running]:\n")
	var callers [50]uintptr
	frames := runtime.CallersFrames(callers[:runtime.Callers(2, callers[:])])
	for more := true; more; {
		var frame runtime.Frame
		frame, more = frames.Next()
		if strings.HasPrefix(frame.Function, "main.") {
			print(frame.Function, "(...)\n\t", frame.File, ":", frame.Line, "\n")
		}
	}
	os.Exit(2)
}
