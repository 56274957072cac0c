// A closed program has one format for floats, whatever the version of Go.
// RUN: %check-go %s
// RUN: %check-run %s -s dict

package main

func main() {
	zero := 0.0
	// CHECK: +9.000000e+000 -1.250000e-100 +5.000000e-001 -0.000000e+000 NaN +Inf -Inf
	println(9.0, -1.25e-100, float32(0.5), -zero, zero/zero, 1/zero, -1/zero)
}
