package math

// The layout of a float64.
const (
	fractionBits = 52
	exponentMask = 0x7FF << fractionBits
	exponentBias = 1023
)

//fgg:standard
func Inf(sign int) float64 {
	if sign < 0 {
		return -Float64frombits(exponentMask)
	}
	return Float64frombits(exponentMask)
}

//fgg:standard
func NaN() float64 { return Float64frombits(exponentMask | 1<<(fractionBits-1) | 1) }

//fgg:standard
func IsNaN(f float64) bool { return f != f }

// IsInf tells whether f is the infinity of that sign, or either if sign is 0.
//
//fgg:standard
func IsInf(f float64, sign int) bool {
	return Abs(f) > MaxFloat64 && (sign == 0 || (sign < 0) == (f < 0))
}

//fgg:standard
func Signbit(x float64) bool { return int64(Float64bits(x)) < 0 }

// Max differs from max in that +Inf wins over NaN.
//
//fgg:standard
func Max(x, y float64) float64 {
	if IsInf(x, 1) || IsInf(y, 1) {
		return Inf(1)
	}
	return max(x, y)
}

// Min differs from min in that -Inf wins over NaN.
//
//fgg:standard
func Min(x, y float64) float64 {
	if IsInf(x, -1) || IsInf(y, -1) {
		return Inf(-1)
	}
	return min(x, y)
}

//fgg:standard
func Dim(x, y float64) float64 { return max(x-y, 0) }

//fgg:standard
func Modf(f float64) (integer, fractional float64) {
	integer = Trunc(f)
	return integer, Copysign(f-integer, f)
}

//fgg:standard
func Sincos(x float64) (sin, cos float64) { return Sin(x), Cos(x) }

func hasExponent(f float64) bool { return f != 0 && Abs(f) <= MaxFloat64 }

// Frexp splits f into frac × 2**exp, where ½ ≤ |frac| < 1.
//
//fgg:standard
func Frexp(f float64) (frac float64, exp int) {
	if !hasExponent(f) {
		return f, 0
	}
	if Float64bits(f)&exponentMask == 0 {
		f, exp = f*(1<<fractionBits), -fractionBits
	}
	exp += int(Float64bits(f)&exponentMask>>fractionBits) - exponentBias + 1
	return withExponent(f, -1), exp
}

func withExponent(f float64, exp int) float64 {
	return Float64frombits(Float64bits(f)&^exponentMask | uint64(exp+exponentBias)<<fractionBits)
}

// Ldexp returns frac × 2**exp.
//
//fgg:standard
func Ldexp(frac float64, exp int) float64 {
	if !hasExponent(frac) {
		return frac
	}
	// The first factor is exact, so the product is rounded only once.
	const limit = 2 * (exponentBias - 1)
	frac, own := Frexp(frac)
	exp = min(max(exp, -limit-own+1), limit-own) + own - 1
	return withExponent(frac, exp/2) * withExponent(1, exp-exp/2)
}

//fgg:standard
func Ilogb(x float64) int {
	switch {
	case x == 0:
		return MinInt32
	case !hasExponent(x):
		return MaxInt32
	}
	return int(Logb(x))
}

// stepTowards moves x, whose encoding is bits, by one unit towards y.
func stepTowards(x, y float64, bits, signBit uint64) uint64 {
	switch {
	case x == y:
		return bits
	case x == 0 && y < 0:
		return signBit | 1
	case x == 0:
		return 1
	case (x < y) == (x < 0):
		return bits - 1
	}
	return bits + 1
}

//fgg:standard
func Nextafter(x, y float64) float64 {
	if x != x || y != y {
		return NaN()
	}
	return Float64frombits(stepTowards(x, y, Float64bits(x), 1<<63))
}

//fgg:standard
func Nextafter32(x, y float32) float32 {
	if x != x || y != y {
		return float32(NaN())
	}
	return Float32frombits(uint32(stepTowards(float64(x), float64(y), uint64(Float32bits(x)), 1<<31)))
}

// Pow10 rounds as Go's does: first a power of 1e32 and the rest, then the whole.
//
//fgg:standard
func Pow10(n int) float64 {
	if n > 308 {
		return Inf(1)
	}
	if n < -323 {
		return 0
	}
	steps := [...]float64{
		1e-320, 1e-288, 1e-256, 1e-224, 1e-192, 1e-160, 1e-128, 1e-96, 1e-64, 1e-32,
		1, 1e32, 1e64, 1e96, 1e128, 1e160, 1e192, 1e224, 1e256, 1e288,
	}
	if n < 0 {
		return steps[10+n/32] / smallPow10(-n%32)
	}
	return steps[10+n/32] * smallPow10(n%32)
}

// smallPow10 multiplies two exact factors, so it is correctly rounded.
func smallPow10(n int) float64 {
	half := 1.0
	for range n / 2 {
		half *= 10
	}
	if n%2 == 1 {
		return half * (half * 10)
	}
	return half * half
}
