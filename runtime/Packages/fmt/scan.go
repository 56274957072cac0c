package fmt

import (
	"internal/scan"
	"io"
)

// The work is in another package, which only programs that scan have to parse.

func Scan(a ...any) (n int, err error)   { return Fscan(scan.Stdin(), a...) }
func Scanln(a ...any) (n int, err error) { return Fscanln(scan.Stdin(), a...) }

func Scanf(format string, a ...any) (n int, err error) {
	return Fscanf(scan.Stdin(), format, a...)
}

func Sscan(str string, a ...any) (n int, err error)   { return Fscan(scan.Text(str), a...) }
func Sscanln(str string, a ...any) (n int, err error) { return Fscanln(scan.Text(str), a...) }

func Sscanf(str string, format string, a ...any) (n int, err error) {
	return Fscanf(scan.Text(str), format, a...)
}

func Fscan(r io.Reader, a ...any) (n int, err error)   { return scan.Values(r, a) }
func Fscanln(r io.Reader, a ...any) (n int, err error) { return scan.Line(r, a) }

func Fscanf(r io.Reader, format string, a ...any) (n int, err error) {
	return scan.Formatted(r, format, a)
}
