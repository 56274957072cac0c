// The standard generic packages at work on a table: slices, maps, cmp and sort.
package main

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"sort"
	"strconv"
)

type Employee struct {
	id, age, salary int
	name            string
}

type byAge []Employee

func (s byAge) Len() int           { return len(s) }
func (s byAge) Less(i, j int) bool { return s[i].age < s[j].age }
func (s byAge) Swap(i, j int)      { s[i], s[j] = s[j], s[i] }

func By[T any, K cmp.Ordered](key func(T) K) func(a, b T) int {
	return func(a, b T) int { return cmp.Compare(key(a), key(b)) }
}

func Column[T, U any](rows []T, cell func(T) U) []U {
	column := make([]U, len(rows))
	for i, row := range rows {
		column[i] = cell(row)
	}
	return column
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
	random := Random(8)
	var checksum uint64
	mix := func(n int) { checksum = checksum*31 + uint64(n) }
	salary := func(e Employee) int { return e.salary }
	for range 30 {
		staff := make([]Employee, 10000)
		for id := range staff {
			name := "employee" + strconv.Itoa(random.Below(5000))
			staff[id] = Employee{id, 20 + random.Below(45), 30000 + random.Below(70000), name}
		}

		salaries := Column(staff, salary)
		slices.Sort(salaries)
		salaries = slices.Compact(salaries)
		for _, e := range staff {
			rank, _ := slices.BinarySearch(salaries, e.salary)
			mix(rank)
		}

		slices.SortFunc(staff, func(a, b Employee) int {
			return cmp.Or(cmp.Compare(a.name, b.name), cmp.Compare(a.id, b.id))
		})
		mix(slices.IndexFunc(staff, func(e Employee) bool { return e.id == 0 }))
		mix(slices.MaxFunc(staff, By(salary)).id)

		young := slices.DeleteFunc(slices.Clone(staff), func(e Employee) bool { return e.age > 40 })
		slices.SortStableFunc(young, By(salary))
		slices.Reverse(young)
		sort.Stable(byAge(young))
		mix(young[len(young)/2].id)

		sort.Slice(staff, func(i, j int) bool { return staff[i].id < staff[j].id })
		payroll := map[string]int{}
		for _, e := range staff {
			payroll[e.name] += e.salary
		}
		for _, name := range slices.Sorted(maps.Keys(payroll)) {
			mix(payroll[name])
		}
	}
	fmt.Println(checksum)
}
