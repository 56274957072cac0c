// RUN: %check-run %s -s mono --like-go
package main

import "fmt"

type Point struct{ x, y int }

type Flag bool

func describe(value any) string {
	switch v := value.(type) {
	case nil:
		return "nil"
	case int, string:
		return fmt.Sprint("basic ", v)
	case *Point:
		return fmt.Sprint("point ", v.y)
	}
	return "other"
}

func main() {
	sparse := []string{100: "z", 2: "c", "d"}
	counted := [...]Point{1: {y: 2}, {3, 4}}
	byPoint := map[Point][]*Point{{1, 2}: {{5, 6}}}
	fmt.Println(len(sparse), sparse[3], sparse[100], counted, [50]int{49: 1}[49])

	var found Flag
	_, found = byPoint[Point{}]
	_, isInt := any(1).(int)
	fmt.Println(found, isInt, Flag(1 < len(sparse)) && !found, *new(40 + 2))
	fmt.Println(describe(nil), describe("s"), describe(byPoint[Point{1, 2}][0]), describe(1.5))
	fmt.Println(any(Point{1, 2}) == Point{1, 2}, nil == byPoint, [2]int([]int{7, 8, 9}))
}
