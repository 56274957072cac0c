// Linked lists behind interfaces: an immutable one in the style of
// Featherweight Go, and a stack and a queue that serve as work lists.
package main

import "fmt"

type List[T any] interface {
	Split() (head T, tail List[T], ok bool)
	Len() int
	Append(List[T]) List[T]
}

type Nil[T any] struct{}

func (Nil[T]) Split() (head T, tail List[T], ok bool) { return }
func (Nil[T]) Len() int                               { return 0 }
func (Nil[T]) Append(other List[T]) List[T]           { return other }

type Cons[T any] struct {
	head T
	tail List[T]
}

func (c Cons[T]) Split() (T, List[T], bool)    { return c.head, c.tail, true }
func (c Cons[T]) Len() int                     { return 1 + c.tail.Len() }
func (c Cons[T]) Append(other List[T]) List[T] { return Cons[T]{c.head, c.tail.Append(other)} }

func Fold[T, A any](list List[T], total A, add func(A, T) A) A {
	for head, tail, ok := list.Split(); ok; head, tail, ok = tail.Split() {
		total = add(total, head)
	}
	return total
}

func Map[T, U any](list List[T], f func(T) U) List[U] {
	head, tail, ok := list.Split()
	if !ok {
		return Nil[U]{}
	}
	return Cons[U]{f(head), Map(tail, f)}
}

func Sort[T any](list List[T], less func(a, b T) bool) List[T] {
	pivot, rest, ok := list.Split()
	if !ok {
		return list
	}
	var low, high List[T] = Nil[T]{}, Nil[T]{}
	for head, tail, ok := rest.Split(); ok; head, tail, ok = tail.Split() {
		if less(head, pivot) {
			low = Cons[T]{head, low}
		} else {
			high = Cons[T]{head, high}
		}
	}
	return Sort(low, less).Append(Cons[T]{pivot, Sort(high, less)})
}

type WorkList[T any] interface {
	Add(T)
	Take() (T, bool)
}

type link[T any] struct {
	item T
	next *link[T]
}

type Stack[T any] struct{ first *link[T] }

func (s *Stack[T]) Add(item T) { s.first = &link[T]{item, s.first} }

func (s *Stack[T]) Take() (item T, ok bool) {
	if s.first == nil {
		return item, false
	}
	item, s.first = s.first.item, s.first.next
	return item, true
}

type Queue[T any] struct {
	Stack[T]
	last *link[T]
}

func (q *Queue[T]) Add(item T) {
	added := &link[T]{item: item}
	if q.first == nil {
		q.first = added
	} else {
		q.last.next = added
	}
	q.last = added
}

type Span struct{ from, to int }

// bisect splits a span down to single numbers, in the work list's order.
func bisect(work WorkList[Span], whole Span) (sum uint64) {
	work.Add(whole)
	for span, ok := work.Take(); ok; span, ok = work.Take() {
		if middle := (span.from + span.to) / 2; middle > span.from {
			work.Add(Span{span.from, middle})
			work.Add(Span{middle, span.to})
		} else {
			sum = sum*31 + uint64(middle)
		}
	}
	return sum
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
	random := Random(6)
	var checksum uint64
	for round := range 150 {
		var numbers List[int] = Nil[int]{}
		for range 2000 {
			numbers = Cons[int]{random.Below(1000000), numbers}
		}
		sorted := Sort(numbers, func(a, b int) bool { return a < b })
		spans := Map(sorted, func(n int) Span { return Span{n / 2, n} })
		checksum = Fold(spans, checksum, func(sum uint64, s Span) uint64 { return sum*31 + uint64(s.to-s.from) })
		checksum += uint64(spans.Len())
		for _, work := range []WorkList[Span]{&Stack[Span]{}, &Queue[Span]{}} {
			checksum += bisect(work, Span{round, 5000})
		}
	}
	fmt.Println(checksum)
}
