// RUN: %check-run -s mono,dict --like-go %s

package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
)

func scan[T any](text, format string) {
	var value T
	n, err := fmt.Sscanf(text, format, &value)
	fmt.Printf("%q %q: %v %d %v\n", text, format, value, n, err)
}

func main() {
	for _, text := range []string{"-12", "0x1f", "0b1_1", "017", "128", "1__0", "x", "", "\n1"} {
		scan[int8](text, "%v")
	}
	for _, text := range []string{"1.5e3", "-Inf", "0x1p-2", "3p2", "1e999", "."} {
		scan[float64](text, "%g")
	}
	for _, text := range []string{"true", "F", "1", "tru"} {
		scan[bool](text, "%t")
	}
	scan[uint16]("ffff", "%x")
	scan[uint]("-1", "%d")
	scan[rune]("é", "%c")
	scan[rune]("U+20AC", "%U")
	scan[int]("12345", "%3d")
	scan[int]("1", "%s")
	scan[int]("n = 50%", "n = %d%%")
	scan[int]("m=1", "n=%d")
	scan[int]("1 2", "%d %d")
	scan[int]("1 2", "%d\n")
	scan[int]("1", "1")
	scan[string](`"a\tb" c`, "%q")
	scan[string]("`open", "%q")
	scan[string]("6869", "%x")
	scan[[]byte]("  two words", "%s")

	var a, b int
	var word string
	fmt.Println(fmt.Sscan("1\r\n2 three", &a, &b, &word))
	fmt.Println(a, b, word)
	fmt.Println(fmt.Sscanln("1\n2", &a, &b))
	fmt.Println(fmt.Sscanln("1 2", &a))
	_, err := fmt.Sscan("99999999999999999999", &a)
	fmt.Println(err, errors.Is(err, strconv.ErrRange))
	_, err = fmt.Sscan("1", a)
	fmt.Println(err != nil)

	// Only a reader that can unread keeps the rune after a value.
	buffered := bufio.NewReader(strings.NewReader("1-2-3"))
	for _, r := range []io.Reader{buffered, io.MultiReader(strings.NewReader("1-2-3"))} {
		for err = nil; err == nil; fmt.Println(a, err) {
			_, err = fmt.Fscan(r, &a)
		}
	}
}
