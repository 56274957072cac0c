// A pointer to a type parameter can point at any variable of that type.
// RUN: %check-run %s --like-go
package main

import "fmt"

type Counter struct{ n int }

func (c *Counter) Set(text string) { c.n = len(text) }

type Settings struct {
	size int
	name string
}

var global = 9

func Ptr[T any](x T) *T { return &x }

func Swap[T any](a, b *T) { *a, *b = *b, *a }

func OrElse[T any](p *T, fallback T) T {
	if p == nil {
		return fallback
	}
	return *p
}

func Parse[T any, P interface {
	*T
	Set(string)
}](text string) T {
	var result T
	P(&result).Set(text)
	return result
}

func main() {
	settings := Settings{1, "a"}
	Swap(&settings.size, &global)
	other := Ptr("b")
	Swap(&settings.name, other)
	fmt.Println(settings, global, *other)
	fmt.Println(OrElse(nil, 3), OrElse(Ptr(4), 3), OrElse(other, "c"))
	fmt.Println(Parse[Counter]("four"))
	fmt.Println(**Ptr(Ptr(settings)))
}
