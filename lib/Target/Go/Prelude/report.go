package main

import (
	"fmt"
	"os"
	"strings"
)

// fggReportPanic ends the program on a panic as Go's runtime would, but with
// the source's names for types.
func fggReportPanic() {
	if value := recover(); value != nil {
		fggPrintPanic(value)
		os.Exit(2)
	}
}

func fggPrintPanic(value any) {
	print("panic: ")
	switch value := fggRecovered(value).(type) {
	case error:
		println(value.Error())
	case interface{ String() string }:
		println(value.String())
	case float32:
		println(value)
	case float64:
		println(value)
	case complex64:
		println(value)
	case complex128:
		println(value)
	default:
		println(fggDescribePanic(value))
	}
}

func fggDescribePanic(value any) string {
	name, literal := fmt.Sprintf("%T", value), fmt.Sprintf("%#v", value)
	switch {
	case literal[0] == '(' && strings.HasSuffix(literal, "i)"):
		return fggRename(name) + literal
	case literal[0] != '"' && strings.ContainsAny(literal, "({"):
		return fmt.Sprintf("(%s) %p", fggRename(name), &value)
	case !strings.Contains(name, "."):
		return fmt.Sprint(value)
	case literal[0] == '"':
		return fmt.Sprintf("%s(\"%v\")", fggRename(name), value)
	}
	return fmt.Sprintf("%s(%v)", fggRename(name), value)
}
