// A binary heap, a queue, and searches of any graph that can list its edges:
// Dijkstra's on a grid and on a network, and a breadth-first one.
package main

import "fmt"

type Heap[T any] struct {
	items []T
	less  func(a, b T) bool
}

func (h *Heap[T]) Push(item T) {
	h.items = append(h.items, item)
	for i := len(h.items) - 1; i > 0; {
		parent := (i - 1) / 2
		if !h.less(h.items[i], h.items[parent]) {
			break
		}
		h.items[i], h.items[parent] = h.items[parent], h.items[i]
		i = parent
	}
}

func (h *Heap[T]) Pop() T {
	top, last := h.items[0], len(h.items)-1
	h.items[0] = h.items[last]
	h.items = h.items[:last]
	for i := 0; 2*i+1 < last; {
		child := 2*i + 1
		if child+1 < last && h.less(h.items[child+1], h.items[child]) {
			child++
		}
		if !h.less(h.items[child], h.items[i]) {
			break
		}
		h.items[i], h.items[child] = h.items[child], h.items[i]
		i = child
	}
	return top
}

type Weight interface{ ~int | ~float64 }

type Graph[W Weight] interface {
	Size() int
	Edges(from int, visit func(to int, weight W))
}

type candidate[W Weight] struct {
	vertex   int
	distance W
}

// Distances is -1 for a vertex that cannot be reached.
func Distances[W Weight, G Graph[W]](graph G, source int) []W {
	distances := make([]W, graph.Size())
	for i := range distances {
		distances[i] = -1
	}
	distances[source] = 0
	open := Heap[candidate[W]]{less: func(a, b candidate[W]) bool { return a.distance < b.distance }}
	open.Push(candidate[W]{source, 0})
	for len(open.items) > 0 {
		nearest := open.Pop()
		if nearest.distance > distances[nearest.vertex] {
			continue
		}
		graph.Edges(nearest.vertex, func(to int, weight W) {
			if d := nearest.distance + weight; distances[to] < 0 || d < distances[to] {
				distances[to] = d
				open.Push(candidate[W]{to, d})
			}
		})
	}
	return distances
}

// Reach counts the vertices that edges no heavier than limit lead to.
func Reach[W Weight, G Graph[W]](graph G, source int, limit W) int {
	seen := make([]bool, graph.Size())
	seen[source] = true
	queue := []int{source}
	for i := 0; i < len(queue); i++ {
		graph.Edges(queue[i], func(to int, weight W) {
			if weight <= limit && !seen[to] {
				seen[to] = true
				queue = append(queue, to)
			}
		})
	}
	return len(queue)
}

type Grid struct {
	side  int
	costs []int
}

func (g *Grid) Size() int { return len(g.costs) }

func (g *Grid) Edges(from int, visit func(int, int)) {
	x, y := from%g.side, from/g.side
	for _, step := range [...]struct{ x, y int }{{1, 0}, {0, 1}, {-1, 0}, {0, -1}} {
		if x, y := x+step.x, y+step.y; x >= 0 && x < g.side && y >= 0 && y < g.side {
			visit(y*g.side+x, g.costs[y*g.side+x])
		}
	}
}

type Edge[W Weight] struct {
	to     int
	weight W
}

type Network[W Weight] [][]Edge[W]

func (n Network[W]) Size() int { return len(n) }

func (n Network[W]) Edges(from int, visit func(int, W)) {
	for _, edge := range n[from] {
		visit(edge.to, edge.weight)
	}
}

// Random is a xorshift generator.
type Random uint64

func (r *Random) Below(n int) int {
	*r ^= *r << 13
	*r ^= *r >> 7
	*r ^= *r << 17
	return int(uint64(*r) >> 33 * uint64(n) >> 31)
}

func main() {
	const side = 128
	random := Random(5)
	grid := &Grid{side, make([]int, side*side)}
	network := make(Network[float64], side*side)
	for i := range side * side {
		grid.costs[i] = 1 + random.Below(9)
		for range 5 {
			to := random.Below(side * side)
			network[i] = append(network[i], Edge[float64]{to, float64(1+random.Below(1000)) / 8})
		}
	}
	var checksum uint64
	for range 20 {
		source := random.Below(side * side)
		for _, distance := range Distances[int](grid, source) {
			checksum = checksum*31 + uint64(distance)
		}
		for _, distance := range Distances[float64](network, source) {
			checksum = checksum*31 + uint64(distance+1)
		}
		checksum += uint64(Reach(grid, source, 7) + Reach(network, source, 80.0))
	}
	fmt.Println(checksum)
}
