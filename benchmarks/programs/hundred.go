// A hundred lines with the usual packages, for the wait after an edit.
package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

type Number interface{ ~int | ~float64 }

func Sum[T any, N Number](items []T, amount func(T) N) (total N) {
	for _, item := range items {
		total += amount(item)
	}
	return total
}

type Group[K, T any] struct {
	key   K
	items []T
}

// GroupBy returns the groups in the order of their keys.
func GroupBy[T any, K cmp.Ordered](items []T, keyOf func(T) K) []Group[K, T] {
	byKey := map[K][]T{}
	for _, item := range items {
		byKey[keyOf(item)] = append(byKey[keyOf(item)], item)
	}
	var groups []Group[K, T]
	for key, items := range byKey {
		groups = append(groups, Group[K, T]{key, items})
	}
	slices.SortFunc(groups, func(a, b Group[K, T]) int { return cmp.Compare(a.key, b.key) })
	return groups
}

type Cents int

func (c Cents) String() string { return fmt.Sprintf("%d.%02d", c/100, c%100) }

type Item struct {
	shelf, name string
	count       int
	price       Cents
}

func (i Item) Worth() Cents { return Cents(i.count) * i.price }

var errFields = errors.New("an item has four fields")

func parseItem(line string) (Item, error) {
	fields := strings.Fields(line)
	if len(fields) != 4 {
		return Item{}, errFields
	}
	count, err := strconv.Atoi(fields[2])
	if err != nil {
		return Item{}, fmt.Errorf("bad count: %w", err)
	}
	price, err := strconv.Atoi(fields[3])
	if err != nil {
		return Item{}, fmt.Errorf("bad price: %w", err)
	}
	return Item{fields[0], fields[1], count, Cents(price)}, nil
}

const stock = `fruit apple 12 45
tools hammer 2 1299
fruit pear some 60
paper notebook 30 250
fruit plum 40 15
tools saw`

func main() {
	fmt.Println("EDIT")
	var items []Item
	for i, line := range strings.Split(stock, "\n") {
		item, err := parseItem(line)
		if err != nil {
			fmt.Printf("line %d: %v\n", i+1, err)
			continue
		}
		items = append(items, item)
	}
	for _, shelf := range GroupBy(items, func(i Item) string { return i.shelf }) {
		fmt.Printf("%-12s %8v\n", strings.ToUpper(shelf.key), Sum(shelf.items, Item.Worth))
		for _, item := range shelf.items {
			fmt.Printf("  %-10s %8v\n", item.name, item.Worth())
		}
	}
	for _, dozens := range GroupBy(items, func(i Item) int { return i.count / 12 }) {
		fmt.Println(dozens.key, "dozen:", len(dozens.items))
	}
	count := Sum(items, func(i Item) float64 { return float64(i.count) })
	fmt.Printf("%.1f of each on average\n", count/float64(len(items)))
}
