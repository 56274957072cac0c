// RUN: %check-run %s --like-library -s mono -b native

// Every rune is quoted as Go quotes it, whatever Unicode the C library knows.
package main

import (
	"fmt"
	"strconv"
	"unicode"
)

func main() {
	wasPlain := false
	for r := rune(0); r <= unicode.MaxRune; r++ {
		quoted := strconv.Quote(string(r))
		if isPlain := quoted[1] != '\\'; isPlain != wasPlain {
			fmt.Printf("%#U %q %q %s %s %v\n", r, r, string(r), quoted, strconv.QuoteRune(r), unicode.IsPrint(r))
			wasPlain = isPlain
		}
	}
}
