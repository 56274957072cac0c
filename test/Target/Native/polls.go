// Only what may run for long tests whether it has to stop.

// RUN: fgg emit --to=llvm %s | FileCheck %s --check-prefix=WALK
// RUN: fgg emit --to=llvm %s | FileCheck %s --check-prefix=SEARCH
// RUN: sed 's/go run()/run()/' %s > %t.go
// RUN: fgg emit --to=llvm %t.go | not grep fggSafepoint

package main

// WALK-LABEL: define {{.*}} @main.sum{{.*}}(
// WALK-NOT:   fggSafepoint
// WALK:       {{^}}}
func sum(values []int) (total int) {
	for _, value := range values {
		total += value
	}
	return total
}

// SEARCH-LABEL: define {{.*}} @main.steps{{.*}}(
// SEARCH-NOT:   {{^}}}
// SEARCH:       call preserve_mostcc void @fggSafepoint
func steps(values []int) (count int) {
	for at := 0; values[at] != 0; at = values[at] {
		count++
	}
	return count
}

var functions = []func([]int) int{sum, steps, sum, steps}

func run() {
	for _, function := range functions {
		println(function(make([]int, 3)))
	}
}

func main() {
	functions = append(functions, nil)
	go run()
}
