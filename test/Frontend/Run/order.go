// RUN: %check-run %s -s mono --like-go
package main

import "fmt"

var (
	first          = note("first", second)
	second         = note("second", readLast())
	unset          int
	afterUnset     = note("afterUnset", unset)
	left, right    = pair()
	last           = note("last", 1)
	_              = note("blank", left+right)
	counter, total int
)

func note(name string, value int) int {
	fmt.Println(name, value)
	return value + 1
}

func readLast() int    { return last }
func pair() (int, int) { return note("pair", 0), 5 }
func init()            { note("init one", first) }
func init()            { note("init two", 0) }

func bump() int {
	counter++
	total += 100
	return counter
}

type tree struct{ nodes []int }

func (t *tree) grow() int {
	t.nodes = append(t.nodes, make([]int, 100)...)
	return 7
}

func main() {
	total += bump()
	fmt.Println(total, counter+bump(), []int{counter, bump()})

	t := &tree{nodes: []int{0}}
	t.nodes[0] = t.grow()
	fmt.Println(t.nodes[0])

	i, s := 0, []int{1, 2, 3}
	i, s[i] = 2, 9
	s[1], s[2] = s[2], s[1]
	fmt.Println(i, s)

	defer func() { fmt.Println(recover() != nil, s[0], counter) }()
	s[0], s[5] = bump(), bump()
}
