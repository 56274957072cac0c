// A panic in an entry names the line of its own expression.
// RUN: %check-run %s -s dict,mono -b native --exit=2

package main

func At[T any](items []T, i int) T {
	if i < 1 {
		return items[i]
	}
	// CHECK: main.At[{{T|int}}](...)
	// CHECK-NEXT: {{.*}}panic-lines.go:[[@LINE+1]]
	return items[i]
}

func main() {
	At([]string{"a"}, 0)
	At([]int{1}, 5)
}
