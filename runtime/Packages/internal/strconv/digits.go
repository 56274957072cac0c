package strconv

import "math/bits"

// Go's has a generic helper that erasure refuses.
func numDigits(d uint64) int {
	// The fraction is just below the logarithm of 2.
	atLeast := bits.Len64(d) * 1233 / 4096
	if d < uint64pow10[atLeast] {
		return atLeast
	}
	return atLeast + 1
}
