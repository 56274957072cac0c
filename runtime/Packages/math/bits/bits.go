// Package bits counts and moves the bits of unsigned integers.
package bits

import faults "internal/faults"

const UintSize = 64

// The backends provide these.

func LeadingZeros64(x uint64) int
func OnesCount64(x uint64) int
func TrailingZeros64(x uint64) int

//fgg:standard
func Len64(x uint64) int { return 64 - LeadingZeros64(x) }

// swapGroups exchanges each group of width bits in mask with the one above it.
func swapGroups(x, mask uint64, width int) uint64 { return x&mask<<width | x>>width&mask }

//fgg:standard
func ReverseBytes64(x uint64) uint64 {
	return RotateLeft64(swapGroups(swapGroups(x, 0x00FF00FF00FF00FF, 8), 0x0000FFFF0000FFFF, 16), 32)
}

//fgg:standard
func Reverse64(x uint64) uint64 {
	x = swapGroups(swapGroups(x, 0x5555555555555555, 1), 0x3333333333333333, 2)
	return ReverseBytes64(swapGroups(x, 0x0F0F0F0F0F0F0F0F, 4))
}

//fgg:standard
func Add64(x, y, carry uint64) (sum, carryOut uint64) {
	if sum = x + y + carry; x+y < x || sum < carry {
		carryOut = 1
	}
	return sum, carryOut
}

//fgg:standard
func Sub64(x, y, borrow uint64) (diff, borrowOut uint64) {
	if x < y || x-y < borrow {
		borrowOut = 1
	}
	return x - y - borrow, borrowOut
}

//fgg:standard
func Mul64(x, y uint64) (hi, lo uint64) {
	const half = 1 << 32
	first := x/half*(y%half) + x%half*(y%half)/half
	second := x%half*(y/half) + first%half
	return x/half*(y/half) + first/half + second/half, x * y
}

// Div64 divides 128 bits by 64. It panics unless the quotient fits.
//
//fgg:standard
func Div64(hi, lo, y uint64) (quo, rem uint64) {
	if hi == 0 || y == 0 {
		return lo / y, lo % y
	}
	if hi >= y {
		faults.Overflow()
	}
	shift := LeadingZeros64(y)
	hi, lo, y = hi<<shift|lo>>(64-shift), lo<<shift, y<<shift
	upper, rem := divideStep(hi, lo>>32, y)
	lower, rem := divideStep(rem, lo&(1<<32-1), y)
	return upper<<32 | lower, rem >> shift
}

// divideStep brings down one 32-bit digit in a long division by y, whose top
// bit is set. The first guess is then at most two too large.
func divideStep(rest, digit, y uint64) (quo, rem uint64) {
	hi, lo := rest>>32, rest<<32|digit
	for quo = min(rest/(y>>32), 1<<32-1); ; quo-- {
		if productHi, productLo := Mul64(quo, y); productHi < hi || productHi == hi && productLo <= lo {
			return quo, lo - productLo
		}
	}
}

//fgg:standard
func Rem64(hi, lo, y uint64) uint64 {
	_, rem := Div64(hi%y, lo, y)
	return rem
}
