// RUN: %check-run %s -s mono --like-go
package main

import "fmt"

func perTurn() {
	var readers []func() int
	for i := 0; i < 6; i++ {
		readers = append(readers, func() int { return i })
		if i == 2 {
			i++
			continue
		}
	}
	for _, read := range readers {
		fmt.Print(read(), ";")
	}
	fmt.Println()
}

func ranges() {
	array := [3]int{1, 2, 3}
	for i, v := range array {
		array[2] = 9
		fmt.Print(i, v, ";")
	}
	var none *[2]int
	for i := range *none {
		fmt.Print(i, ";")
	}
	var count uint8
	for count = range 3 {
	}
	for i, r := range "aé!" {
		fmt.Print(i, r, ";")
	}
	fmt.Println(count)
}

func jumps(n int) string {
	text := ""
again:
	if n == 0 {
		goto end
	}
	text += fmt.Sprint(n)
	n--
	goto again
end:
outer:
	for i := range 4 {
		switch {
		case i == 0:
			continue outer
		case i == 1:
			text += "a"
			fallthrough
		default:
			text += "b"
		case i == 3:
			break outer
		}
	}
	return text
}

func main() {
	perTurn()
	ranges()
	fmt.Println(jumps(3))
}
