// A closed program has one format for floats, whatever the version of Go.
// RUN: %check-go %s
// RUN: %check-run %s -s dict

package main

func main() {
	zero := 0.0
	// CHECK: 9 -1.25e-100 0.1 -0 NaN +Inf -Inf
	println(9.0, -1.25e-100, float32(0.1), -zero, zero/zero, 1/zero, -1/zero)
	// CHECK: (1+2i) (0.1-1e+21i) (NaN+Infi)
	println(1+2i, complex64(0.1-1e21i), complex(zero/zero, 1/zero))
}
