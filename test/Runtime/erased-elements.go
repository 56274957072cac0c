// The packages work when generic code shares the slices that they take and give.
// RUN: %check-run %s --like-go

package main

import (
	"errors"
	"fmt"
	"os"
	"sort"
	"strconv"
	"strings"
	"unicode/utf8"
)

func rotate[T any](s []T) []T { return append(s[1:len(s):len(s)], s[0]) }

func main() {
	words := rotate(strings.Fields("b a c"))
	sort.Strings(words)
	fmt.Println(strings.Join(words, "-"), len(rotate(os.Args)))

	text := rotate(strconv.AppendInt([]byte("!"), 42, 10))
	utf8.EncodeRune(text, 'é')
	var b strings.Builder
	b.Write(text)
	fmt.Fprintln(&b, rotate([]any{1, "two"})...)
	os.Stdout.Write(rotate([]byte("\n" + strings.ToUpper(b.String()))))

	fmt.Println(errors.Join(rotate([]error{errors.New("x"), fmt.Errorf("%w", strconv.ErrRange)})...))
}
