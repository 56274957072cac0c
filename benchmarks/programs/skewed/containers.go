// Generic code in which nearly every statement handles an element.
package main

type Heap[T Item[T]] struct{ items []T }

func (h *Heap[T]) Push(item T) {
	h.items = append(h.items, item)
	for at := len(h.items) - 1; at > 0; {
		parent := (at - 1) / 2
		if !h.items[at].Less(h.items[parent]) {
			break
		}
		h.items[at], h.items[parent] = h.items[parent], h.items[at]
		at = parent
	}
}

func (h *Heap[T]) Pop() T {
	top, last := h.items[0], len(h.items)-1
	h.items[0] = h.items[last]
	h.items = h.items[:last]
	for at := 0; 2*at+1 < last; {
		child := 2*at + 1
		if child+1 < last && h.items[child+1].Less(h.items[child]) {
			child++
		}
		if !h.items[child].Less(h.items[at]) {
			break
		}
		h.items[at], h.items[child] = h.items[child], h.items[at]
		at = child
	}
	return top
}

type Tree[T Item[T]] struct {
	left, right *Tree[T]
	item        T
}

func (t *Tree[T]) Insert(item T) *Tree[T] {
	if t == nil {
		return &Tree[T]{item: item}
	}
	if item.Less(t.item) {
		t.left = t.left.Insert(item)
	} else if t.item.Less(item) {
		t.right = t.right.Insert(item)
	}
	return t
}

func (t *Tree[T]) Sum(sum uint64) uint64 {
	if t == nil {
		return sum
	}
	return t.right.Sum(t.item.Mix(t.left.Sum(sum)))
}

func MergeSort[T Item[T]](items, spare []T) {
	if len(items) < 2 {
		return
	}
	half := len(items) / 2
	MergeSort(items[:half], spare)
	MergeSort(items[half:], spare)
	left, right := spare[:copy(spare, items[:half])], items[half:]
	for at := 0; len(left) > 0; at++ {
		if len(right) > 0 && right[0].Less(left[0]) {
			items[at], right = right[0], right[1:]
		} else {
			items[at], left = left[0], left[1:]
		}
	}
}

func Work[T Item[T]](rounds int, sum uint64) uint64 {
	const count = 256
	items, spare := make([]T, count), make([]T, count)
	var heap Heap[T]
	for round := 0; round < rounds; round++ {
		var tree *Tree[T]
		for at := range items {
			sum = sum*6364136223846793005 + 1442695040888963407
			items[at] = items[at].From(sum >> 40)
			heap.Push(items[at])
			if at%8 == 0 {
				tree = tree.Insert(items[at])
			}
		}
		MergeSort(items, spare)
		for _, item := range items {
			sum = item.Mix(heap.Pop().Mix(sum))
		}
		sum = tree.Sum(sum)
	}
	return sum
}
