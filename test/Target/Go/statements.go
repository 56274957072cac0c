// Statements come out as a Go programmer would write them.
// RUN: %check-go %s --strategy=mono
// RUN: %check-run %s --like-go -b go

package main

import "fmt"

type Point struct {
	x, y  int
	label string `json:"label"`
}

// GO-LABEL: func (p *Point) move(dx int) {
// GO-NEXT:    p.x += dx
// GO-NEXT:    p.y++
func (p *Point) move(dx int) {
	p.x += dx
	p.y++
}

// GO-LABEL: func sign(n int) string {
// GO-NEXT:    if n < 0 {
// GO:         } else if n == 0 {
func sign(n int) string {
	if n < 0 {
		return "-"
	} else if n == 0 {
		return "0"
	} else {
		return "+"
	}
}

// GO-LABEL: func sum(values ...int) int {
// GO-NEXT:    total := 0
// GO-NEXT:    for i := 0; i < len(values); i++ {
// GO-NEXT:      total += values[i]
func sum(values ...int) int {
	total := 0
	for i := 0; i < len(values); i++ {
		total += values[i]
	}
	return total
}

// GO-LABEL: func reverse(s []int) {
// GO-NEXT:    for i, j := 0, len(s)-1; i < j; i, j = i+1, j-1 {
// GO-NEXT:      s[i], s[j] = s[j], s[i]
func reverse(s []int) {
	for i, j := 0, len(s)-1; i < j; i, j = i+1, j-1 {
		s[i], s[j] = s[j], s[i]
	}
}

func divide(a, b int) (int, int) { return a / b, a % b }

// GO-LABEL: func halve(n int) (int, int) {
// GO-NEXT:    q, r := divide(n, 2)
// GO-NEXT:    q, r = divide(q+r, 2)
// GO-NEXT:    return divide(q+r, 2)
func halve(n int) (int, int) {
	q, r := divide(n, 2)
	q, r = divide(q+r, 2)
	return divide(q+r, 2)
}

// GO-LABEL: func count(words []string) int {
// GO:         for _, word := range words {
// GO-NEXT:      seen[word]++
// GO:         if n, ok := seen["a"]; ok {
func count(words []string) int {
	seen := map[string]int{}
	for _, word := range words {
		seen[word]++
	}
	if n, ok := seen["a"]; ok {
		return n
	}
	return 0
}

// GO-LABEL: func size(n int) string {
// GO-NEXT:    switch n % 10 {
// GO-NEXT:    case 1, 2:
// GO-NEXT:      fallthrough
func size(n int) string {
	switch n % 10 {
	case 1, 2:
		fallthrough
	case 3:
		return "small"
	default:
		return "large"
	}
}

// GO-LABEL: func describe(x any) string {
// GO-NEXT:    switch v := x.(type) {
// GO-NEXT:    case nil:
// GO:         case string:
// GO-NEXT:      return v
// GO-NEXT:    case int, bool:
func describe(x any) string {
	switch v := x.(type) {
	case nil:
		return "nil"
	case string:
		return v
	case int, bool:
		return fmt.Sprint(v)
	}
	return "?"
}

// GO-LABEL: func search(rows [][]int) int {
// GO-NEXT:  outer:
// GO:         continue outer
func search(rows [][]int) int {
outer:
	for _, row := range rows {
		for _, n := range row {
			if n < 0 {
				continue outer
			}
			return n
		}
	}
	return 0
}

// GO-LABEL: func main() {
// GO-NEXT:    p := &Point{label: "p"}
// GO-NEXT:    p.move(sum(1, 2, 3))
func main() {
	p := &Point{label: "p"}
	p.move(sum(1, 2, 3))
	s := []int{1, 2, 3}
	reverse(s)
	fmt.Println(*p, s, sum(s...), sum(), sign(-1), sign(0), size(12), size(15))
	fmt.Println(halve(27))
	fmt.Println(count([]string{"a", "b", "a"}), describe(nil), describe("s"), describe(true))
	fmt.Println(search([][]int{{-1, 5}, {7}}))
}
