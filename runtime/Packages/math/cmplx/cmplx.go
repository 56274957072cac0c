// Package cmplx has elementary functions of complex numbers.
package cmplx

import "math"

func Abs(x complex128) float64              { return math.Hypot(real(x), imag(x)) }
func Phase(x complex128) float64            { return math.Atan2(imag(x), real(x)) }
func Polar(x complex128) (r, theta float64) { return Abs(x), Phase(x) }
func Conj(x complex128) complex128          { return complex(real(x), -imag(x)) }
func Log(x complex128) complex128           { return complex(math.Log(Abs(x)), Phase(x)) }
func Inf() complex128                       { return complex(math.Inf(1), math.Inf(1)) }
func NaN() complex128                       { return complex(math.NaN(), math.NaN()) }

func IsInf(x complex128) bool { return math.IsInf(real(x), 0) || math.IsInf(imag(x), 0) }

// IsNaN is false if either part is infinite.
func IsNaN(x complex128) bool { return x != x && !IsInf(x) }

func Rect(r, theta float64) complex128 {
	sin, cos := math.Sincos(theta)
	return complex(r*cos, r*sin)
}

func Exp(x complex128) complex128 {
	re, im := real(x), imag(x)
	hasAngle := !math.IsInf(im, 0) && !math.IsNaN(im)
	switch {
	case im == 0 && (math.IsInf(re, 1) || math.IsNaN(re)):
		return x
	case !hasAngle && math.IsInf(re, 1):
		return complex(re, math.NaN())
	case !hasAngle && math.IsInf(re, -1):
		return complex(0, math.Copysign(0, im))
	}
	return Rect(math.Exp(re), im)
}

func Pow(x, y complex128) complex128 {
	if x == 0 {
		return powerOfZero(y)
	}
	r, theta := Polar(x)
	length, angle := math.Pow(r, real(y)), real(y)*theta
	if imag(y) != 0 {
		length *= math.Exp(-imag(y) * theta)
		angle += imag(y) * math.Log(r)
	}
	return Rect(length, angle)
}

func powerOfZero(y complex128) complex128 {
	switch {
	case IsNaN(y) || math.IsNaN(real(y)):
		return NaN()
	case real(y) < 0 && imag(y) != 0:
		return Inf()
	}
	return complex(math.Pow(0, real(y)), 0)
}

// Sqrt returns the root whose real part is not negative.
func Sqrt(x complex128) complex128 {
	re, im := math.Abs(real(x)), math.Abs(imag(x))
	// The parts of the root, by size. Dividing for the smaller avoids cancellation.
	var larger, smaller float64
	switch {
	case im == 0:
		larger = math.Sqrt(re)
	case math.IsInf(im, 0):
		larger, smaller = im, im
	case re == 0:
		larger = math.Sqrt(im / 2)
		smaller = larger
	default:
		// Scaling by a power of 4 is exact, and keeps the sum in range.
		scale := 0x1p27
		if re > 1 || im > 1 {
			scale = 0.5
		}
		re, im = re*scale*scale, im*scale*scale
		root := math.Sqrt(math.Hypot(re, im)/2 + re/2)
		larger, smaller = root/scale, im/2/root/scale
	}
	if real(x) < 0 {
		larger, smaller = smaller, larger
	}
	return complex(larger, math.Copysign(smaller, imag(x)))
}
