// RUN: %check-run --like-go %s

package main

import (
	"fmt"
	"math"
	"math/cmplx"
)

func main() {
	// Few digits are shown, since the last bit may be the C library's.
	for _, x := range []complex128{3 + 4i, -4, 2i, -0.5 - 0.25i, 0} {
		r, theta := cmplx.Polar(x)
		fmt.Printf("%.6f %.6f %.6f %v\n", r, theta, cmplx.Rect(r, theta), cmplx.Conj(x))
		fmt.Printf("%.6f %.6f %.6f %.6f\n", cmplx.Sqrt(x), cmplx.Exp(x), cmplx.Log(x), cmplx.Pow(x, 2+1i))
	}
	inf := math.Inf(1)
	for _, x := range []complex128{cmplx.Inf(), cmplx.NaN(), complex(-inf, math.NaN()), complex(inf, 0)} {
		fmt.Println(cmplx.IsInf(x), cmplx.IsNaN(x), cmplx.Abs(x), cmplx.Sqrt(x), cmplx.Exp(x))
	}
	fmt.Println(cmplx.Pow(0, 0), cmplx.Pow(0, -1), cmplx.Pow(0, -1+1i))
	fmt.Printf("%.6g\n", cmplx.Sqrt(1e308+1e308i))
}
