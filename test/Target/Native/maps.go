// RUN: %check-run -s mono -b native --like-go %s

package main

import "fmt"

type Padded struct {
	small int8
	large int64
}

type Mixed struct {
	name string
	_    int
	held any
}

// exercise compares a map with a slice under random insertions and deletions.
func exercise[K comparable](key func(int) K) {
	table := map[K]int{}
	model := make([]int, 250)
	random := uint32(1)
	for step := 1; step < 20000; step++ {
		random = random*1664525 + 1013904223
		i := int(random>>8) % len(model)
		if value, ok := table[key(i)]; value != model[i] || ok != (value != 0) {
			panic("the map differs from its model")
		}
		if random>>30 == 0 || step/2000%2 == 1 && random>>30 != 3 {
			delete(table, key(i))
			model[i] = 0
		} else {
			table[key(i)] = step
			model[i] = step
		}
	}
	sum := 0
	for _, value := range table {
		sum += value
	}
	fmt.Println(len(table), sum)
}

func changeDuringRange() {
	table := map[int]int{}
	for i := 0; i < 100; i++ {
		table[i] = 0
	}
	visits, stale := 0, 0
	for key, value := range table {
		if key >= 100 {
			continue
		}
		if visits++; visits > 1 {
			stale += 1 - value
			continue
		}
		for i := 100; i < 1000; i++ {
			table[i] = 0
		}
		for i := 0; i < 100; i++ {
			if table[i] = 1; i%2 != key%2 {
				delete(table, i)
			}
		}
	}
	fmt.Println(visits, stale, len(table))
}

func floatKeys() {
	zero := 0.0
	nan := zero / zero
	table := map[float64]int{zero: 1}
	table[-zero] = 2
	table[nan] = 3
	table[nan] = 3
	delete(table, nan)
	_, found := table[nan]
	fmt.Println(table, found)
	visits := 0
	for range table {
		visits++
		clear(table)
	}
	fmt.Println(visits, len(table))
}

func main() {
	exercise(func(i int) int { return i << 40 })
	exercise(func(i int) int8 { return int8(i) })
	exercise(func(i int) [2]int16 { return [2]int16{int16(-i / 9), int16(i % 9)} })
	exercise(func(i int) string { return fmt.Sprintf("%*d", i%20, i) })
	exercise(func(i int) float32 { return float32(i) / 4 })
	exercise(func(i int) [9]int { return [9]int{8: i} })
	exercise(func(i int) Padded { return Padded{int8(i % 3), int64(i / 3)} })
	exercise(func(i int) Mixed { return Mixed{name: fmt.Sprint(i % 7), held: i / 7} })
	exercise(func(i int) any { return []any{i / 3, uint(i / 3), fmt.Sprint(i / 3)}[i%3] })
	changeDuringRange()
	floatKeys()

	var empty map[string][30]int
	delete(empty, "a")
	fmt.Println(len(empty), empty["a"][29], map[struct{}]struct{}{{}: {}})
}
