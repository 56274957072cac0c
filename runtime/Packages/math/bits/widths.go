package bits

// The same functions for each width.

//fgg:standard
func OnesCount(x uint) int { return OnesCount64(uint64(x)) }

//fgg:standard
func Len(x uint) int { return Len64(uint64(x)) }

//fgg:standard
func TrailingZeros(x uint) int { return TrailingZeros64(uint64(x)) }

//fgg:standard
func Reverse(x uint) uint { return uint(Reverse64(uint64(x))) }

//fgg:standard
func ReverseBytes(x uint) uint { return uint(ReverseBytes64(uint64(x))) }

//fgg:standard
func LeadingZeros(x uint) int { return 64 - Len(x) }

//fgg:standard
func RotateLeft(x uint, k int) uint { return x<<(k&63) | x>>(-k&63) }

//fgg:standard
func OnesCount8(x uint8) int { return OnesCount64(uint64(x)) }

//fgg:standard
func Len8(x uint8) int { return Len64(uint64(x)) }

//fgg:standard
func TrailingZeros8(x uint8) int { return TrailingZeros64(uint64(x) | 1<<8) }

//fgg:standard
func Reverse8(x uint8) uint8 { return uint8(Reverse64(uint64(x)) >> 56) }

//fgg:standard
func LeadingZeros8(x uint8) int { return 8 - Len8(x) }

//fgg:standard
func RotateLeft8(x uint8, k int) uint8 { return x<<(k&7) | x>>(-k&7) }

//fgg:standard
func OnesCount16(x uint16) int { return OnesCount64(uint64(x)) }

//fgg:standard
func Len16(x uint16) int { return Len64(uint64(x)) }

//fgg:standard
func TrailingZeros16(x uint16) int { return TrailingZeros64(uint64(x) | 1<<16) }

//fgg:standard
func Reverse16(x uint16) uint16 { return uint16(Reverse64(uint64(x)) >> 48) }

//fgg:standard
func ReverseBytes16(x uint16) uint16 { return uint16(ReverseBytes64(uint64(x)) >> 48) }

//fgg:standard
func LeadingZeros16(x uint16) int { return 16 - Len16(x) }

//fgg:standard
func RotateLeft16(x uint16, k int) uint16 { return x<<(k&15) | x>>(-k&15) }

//fgg:standard
func OnesCount32(x uint32) int { return OnesCount64(uint64(x)) }

//fgg:standard
func Len32(x uint32) int { return Len64(uint64(x)) }

//fgg:standard
func TrailingZeros32(x uint32) int { return TrailingZeros64(uint64(x) | 1<<32) }

//fgg:standard
func Reverse32(x uint32) uint32 { return uint32(Reverse64(uint64(x)) >> 32) }

//fgg:standard
func ReverseBytes32(x uint32) uint32 { return uint32(ReverseBytes64(uint64(x)) >> 32) }

//fgg:standard
func LeadingZeros32(x uint32) int { return 32 - Len32(x) }

//fgg:standard
func RotateLeft32(x uint32, k int) uint32 { return x<<(k&31) | x>>(-k&31) }

//fgg:standard
func RotateLeft64(x uint64, k int) uint64 { return x<<(k&63) | x>>(-k&63) }

func toUints(a, b uint64) (uint, uint) { return uint(a), uint(b) }

//fgg:standard
func Add(x, y, carry uint) (sum, carryOut uint) {
	return toUints(Add64(uint64(x), uint64(y), uint64(carry)))
}

//fgg:standard
func Sub(x, y, borrow uint) (diff, borrowOut uint) {
	return toUints(Sub64(uint64(x), uint64(y), uint64(borrow)))
}

//fgg:standard
func Mul(x, y uint) (hi, lo uint) { return toUints(Mul64(uint64(x), uint64(y))) }

//fgg:standard
func Div(hi, lo, y uint) (quo, rem uint) { return toUints(Div64(uint64(hi), uint64(lo), uint64(y))) }

//fgg:standard
func Rem(hi, lo, y uint) uint { return uint(Rem64(uint64(hi), uint64(lo), uint64(y))) }

//fgg:standard
func Add32(x, y, carry uint32) (sum, carryOut uint32) {
	return x + y + carry, uint32((uint64(x) + uint64(y) + uint64(carry)) >> 32)
}

//fgg:standard
func Sub32(x, y, borrow uint32) (diff, borrowOut uint32) {
	return x - y - borrow, uint32((uint64(x) - uint64(y) - uint64(borrow)) >> 63)
}

//fgg:standard
func Mul32(x, y uint32) (hi, lo uint32) { return uint32(uint64(x) * uint64(y) >> 32), x * y }
