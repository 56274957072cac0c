// Prints the first long words of its input, and how many letters they have.
package main

import (
	"bufio"
	"fmt"
	"os"
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/streams/stream"
)

func words(yield func(string) bool) {
	scanner := bufio.NewScanner(os.Stdin)
	scanner.Split(bufio.ScanWords)
	for scanner.Scan() && yield(scanner.Text()) {
	}
}

func main() {
	long := slices.Collect(stream.From(words).
		Ahead(16).
		Filter(func(word string) bool { return utf8.RuneCountInString(word) > 4 }).
		Map(strings.ToUpper).
		Take(3).
		All())
	letters := stream.Of(long...).
		Map(utf8.RuneCountInString).
		Fold(0, func(sum, count int) int { return sum + count })
	fmt.Println(long, letters)
}
