// The address of an erased element stays the element's, and copies stay apart.
// RUN: %check-run %s -s mono,dict,erasure,hybrid --like-go
// RUN: %check-go %s
package main

import "fmt"

type Point struct{ X, Y int }

func (p *Point) Move() { p.X++ }

type Box[T any] struct{ value T }

func (b *Box[T]) Addr() *T { return &b.value }

func First[T any](items []T) *T { return &items[0] }

func Set[T any](items []T, i int, x T) { items[i] = x }

func Dup[T any](x T) (T, T) { return x, x }

func main() {
	points := make([]Point, 2, 3)
	first := First(points)
	y := &points[0].Y
	before := points[0]
	points[0].Move()
	*y = 5
	fmt.Println(points, *first, before, first == &points[0])
	Set(points, 0, Point{7, 8})
	fmt.Println(*first, *y)

	shared := append(points, Point{1, 1})
	grown := append(shared, Point{2, 2})
	first.Move()
	fmt.Println(points, shared, grown)
	copy(shared[1:], shared)
	first.Move()
	fmt.Println(shared)
	for _, p := range shared {
		shared[0].Move()
		fmt.Print(p)
	}
	clear(shared)
	fmt.Println(*first)

	box := Box[int]{1}
	inside := box.Addr()
	a, b := Dup(box)
	var held any = box
	*inside = 2
	*a.Addr() = 3
	fmt.Println(box, a, b, held, held == any(b))
	box = b
	fmt.Println(*inside)

	nested := Box[Box[int]]{}
	deep := nested.Addr().Addr()
	saved := nested
	*deep = 4
	fmt.Println(nested, saved)
	nested = saved
	fmt.Println(*deep)

	grid := [2]Box[int]{{1}, {2}}
	corner := grid[1].Addr()
	old := grid
	*corner = 9
	fmt.Println(grid, old)
	grid = old
	fmt.Println(*corner)
}
