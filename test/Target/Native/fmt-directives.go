// RUN: %check-run -s mono -b native --like-go %s

// Malformed format strings, argument indices, and the spacing of Print.
package main

import "fmt"

type Name string

func main() {
	for _, format := range []string{
		"", "%", "%%", "%5%", "%d", "%d %d %d %d %d", "%!", "%é", "%.", "%.d", "%5.", "%-", "%p",
		"%*d", "%-*d", "%.*d", "%*.*d", "%d %*d", "%d%d%*d", "%d%d%d%*d", "%d %.*d", "%d %0*d",
		"%[2]d %[1]d %d", "%[0]d", "%[9]d", "%[]d", "%[", "%[1", "%[x]d", "%[1]5d", "%[1].2d",
		"%[1]*d", "%.[1]*[2]d", "%[2]*[1]d", "%5[3]s", "%.2[3]s", "%[-1]d", "%[1]", "%[1][2]d",
		"%99999999999d", "%.99999999999d", "%\xff",
	} {
		fmt.Printf("%q: %s\n", format, fmt.Sprintf(format, 4, -3, "xyz", nil))
	}

	fmt.Print(1, 2, "a", 3, Name("b"), "c", nil, nil, 4.5, "\n")
	fmt.Println(1, "a", nil, Name("b"))
	fmt.Println()
	fmt.Printf("%q %q\n", fmt.Sprint(), fmt.Sprintln("a", 1))
	count, err := fmt.Println("é")
	fmt.Println(count, err)
}
