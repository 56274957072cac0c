package main

import "io"

// fggFprintf is fmt.Fprintf with the source's names for types.
func fggFprintf(w io.Writer, format string, args ...any) (int, error) {
	return io.WriteString(w, fggSprintf(format, args...))
}
