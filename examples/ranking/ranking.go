// Sorts a thousand scores, and three names.
package main

import "fmt"

type Ord[T any] interface{ Less(other T) bool }

type Score int
type Name string

func (a Score) Less(b Score) bool { return a > b }
func (a Name) Less(b Name) bool   { return a < b }

func Sort[T Ord[T]](items []T) {
	for end := 1; end < len(items); end++ {
		for at := end; at > 0 && items[at].Less(items[at-1]); at-- {
			items[at], items[at-1] = items[at-1], items[at]
		}
	}
}

func Scores(count int) []Score {
	scores := make([]Score, count)
	for at := range scores {
		scores[at] = Score(at)
	}
	return scores
}

func main() {
	scores, names := Scores(1000), []Name{"Cy", "Bo", "Al"}
	Sort(scores)
	Sort(names)
	fmt.Println(scores[0], names[0])
}
