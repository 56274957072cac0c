// RUN: %check-run %s --like-library -s mono -b native
// RUN: %check-go %s

// Printed Go calls Go's own functions, and so needs no tables.
// GO: "unicode/utf8"
// GO-NOT: Range16
// GO: utf8.RuneLen(

package main

import (
	"fmt"
	"unicode"
	"unicode/utf8"
)

var digest uint64

func mix(values ...int) {
	for _, value := range values {
		digest = digest*1099511628211 + uint64(value) + digest>>40
	}
}

func mixFlags(flags ...bool) {
	for _, flag := range flags {
		if mix(0); flag {
			mix(1)
		}
	}
}

func mixRune(r rune, size int) { mix(int(r), size) }

func main() {
	for r := rune(-2); r <= unicode.MaxRune+2; r++ {
		mixFlags(unicode.IsLetter(r), unicode.IsUpper(r), unicode.IsLower(r), unicode.IsTitle(r), unicode.IsDigit(r),
			unicode.IsNumber(r), unicode.IsMark(r), unicode.IsPunct(r), unicode.IsSymbol(r), unicode.IsGraphic(r),
			unicode.IsPrint(r), unicode.IsControl(r), unicode.IsSpace(r), utf8.ValidRune(r))
		mix(int(unicode.ToUpper(r)), int(unicode.ToLower(r)), int(unicode.To(unicode.TitleCase, r)), int(unicode.SimpleFold(r)))
		mix(utf8.RuneLen(r))
		mixRune(utf8.DecodeRune(utf8.AppendRune(nil, r)))
		if r%0x2000 == 0 {
			fmt.Printf("up to %U: %x\n", r, digest)
		}
	}

	// Each byte at which the validity of an encoding can change.
	edges := []byte{0x7F, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBD, 0xBF, 0xC1, 0xC2, 0xDF, 0xE0, 0xED, 0xEF, 0xF0, 0xF4, 0xF5}
	var visit func(text []byte)
	visit = func(text []byte) {
		mixRune(utf8.DecodeRune(text))
		mixRune(utf8.DecodeLastRune(text))
		mixFlags(utf8.FullRune(text), utf8.Valid(text))
		mix(utf8.RuneCount(text))
		for i := 0; len(text) < utf8.UTFMax && i < len(edges); i++ {
			visit(append(text, edges[i]))
		}
		if len(text) <= 1 {
			fmt.Printf("after %x: %x\n", text, digest)
		}
	}
	visit(nil)
}
