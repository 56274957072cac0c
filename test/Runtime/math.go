// RUN: %check-run %s --like-go -s mono

package main

import (
	"fmt"
	"math"
	"math/bits"
)

func constants() {
	fmt.Println(math.E, math.Pi, math.Phi, math.Sqrt2, math.SqrtE, math.SqrtPi, math.SqrtPhi)
	fmt.Println(math.Ln2, math.Log2E, math.Ln10, math.Log10E, math.Pi-3.14159265358979323846264338327950288)
	fmt.Println(math.MaxFloat32, math.MaxFloat64, math.SmallestNonzeroFloat32, math.SmallestNonzeroFloat64)
	fmt.Println(math.MinInt, math.MinInt8, math.MinInt16, math.MinInt32, math.MaxInt, math.MaxInt8, math.MaxInt16, math.MaxInt32)
	fmt.Println(uint(math.MaxUint), math.MaxUint8, math.MaxUint16, math.MaxUint32, math.Float64bits(math.NaN()))
}

func floats() {
	values := []float64{math.NaN()}
	for _, x := range []float64{0, 5e-324, 3e-310, 0.5, 1, 2.5, 7.3, 1e300, math.MaxFloat64, math.Inf(1)} {
		values = append(values, x, -x)
	}
	for _, x := range values {
		fmt.Println(math.Abs(x), math.Ceil(x), math.Floor(x), math.Trunc(x), math.Round(x), math.RoundToEven(x), math.Sqrt(x))
		fmt.Println(math.IsNaN(x), math.IsInf(x, -1), math.IsInf(x, 0), math.IsInf(x, 1), math.Ilogb(x), math.Logb(x))
		fmt.Println(math.Modf(x))
		fmt.Println(math.Frexp(x))
		for _, exp := range []int{-1 << 40, -2098, -1075, -1074, -1, 0, 1023, 1024, 2097, 2098, 1 << 40} {
			fmt.Println(math.Ldexp(x, exp))
		}
		for _, y := range values {
			fmt.Println(math.Max(x, y), math.Min(x, y), math.Dim(x, y), math.Mod(x, y), math.Remainder(x, y))
			fmt.Println(math.Nextafter(x, y), math.Nextafter32(float32(x), float32(y)), math.FMA(x, y, 1))
		}
	}
	// The last digits of these are the C library's.
	for _, x := range []float64{-2.5, -1, 0, 0.3, 1, 7.3, math.Inf(1), math.NaN()} {
		for _, f := range []func(float64) float64{
			math.Sin, math.Cos, math.Tan, math.Asin, math.Acos, math.Atan, math.Sinh, math.Cosh, math.Tanh, math.Asinh,
			math.Acosh, math.Atanh, math.Exp, math.Exp2, math.Expm1, math.Log, math.Log2, math.Log10, math.Log1p,
			math.Cbrt, math.Erf, math.Erfc, math.Gamma,
		} {
			fmt.Printf("%.12g ", f(x))
		}
		fmt.Printf("%.12g\n", []float64{math.Pow(x, 3), math.Pow(2, x), math.Hypot(x, 2), math.Atan2(x, -1)})
	}
	for n := -330; n < 315; n++ {
		fmt.Println(math.Pow10(n))
	}
}

func words() {
	values := []uint64{0, 1, 0x80, 1<<32 - 1, 1 << 32, 1 << 63, 1<<63 + 1<<32 - 1, math.MaxUint64 - 1, math.MaxUint64}
	for x := uint64(1); len(values) < 20; {
		x = x*6364136223846793005 + 1442695040888963407
		values = append(values, x>>(x>>59))
	}
	for i, x := range values {
		u, u8, u16, u32, k := uint(x), uint8(x), uint16(x), uint32(x), 9*i-70
		fmt.Println(bits.OnesCount(u), bits.OnesCount8(u8), bits.OnesCount16(u16), bits.OnesCount32(u32))
		fmt.Println(bits.LeadingZeros(u), bits.LeadingZeros8(u8), bits.LeadingZeros16(u16), bits.LeadingZeros32(u32))
		fmt.Println(bits.TrailingZeros(u), bits.TrailingZeros8(u8), bits.TrailingZeros16(u16), bits.TrailingZeros32(u32))
		fmt.Println(bits.RotateLeft(u, k), bits.RotateLeft8(u8, k), bits.RotateLeft16(u16, k), bits.RotateLeft32(u32, k))
		fmt.Println(bits.Reverse(u), bits.Reverse8(u8), bits.Reverse16(u16), bits.Reverse32(u32))
		fmt.Println(bits.ReverseBytes(u), bits.ReverseBytes16(u16), bits.ReverseBytes32(u32))
		for _, y := range values {
			fmt.Println(bits.Add(u, uint(y), uint(i%2)))
			fmt.Println(bits.Sub(u, uint(y), uint(i%2)))
			fmt.Println(bits.Mul(u, uint(y)))
			fmt.Println(bits.Add32(u32, uint32(y), uint32(i%2)))
			fmt.Println(bits.Sub32(u32, uint32(y), uint32(i%2)))
			fmt.Println(bits.Mul32(u32, uint32(y)))
			divide(x, x*y+1, y)
		}
	}
}

func divide(hi, lo, y uint64) {
	defer func() { fmt.Println(recover()) }()
	fmt.Println(bits.Rem64(hi, lo, y))
	fmt.Println(bits.Div64(hi, lo, y))
}

func main() {
	constants()
	floats()
	words()
}
