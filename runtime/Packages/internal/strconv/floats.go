package strconv

import "math"

// Go's own rounding has generic helpers that erasure refuses, and its tables take
// longer to compile than a small program does.

// parseFloat rounds a well-formed number. The backends provide it.
func parseFloat(s string, bitSize int) float64

func float64frombits(b uint64) float64 { return math.Float64frombits(b) }

func atof32(s string) (f float32, n int, err error) {
	wide, n, err := readRounded(s, 32)
	return float32(wide), n, err
}

func atof64(s string) (f float64, n int, err error) { return readRounded(s, 64) }

func readRounded(s string, bitSize int) (f float64, n int, err error) {
	if f, n, isSpecial := special(s); isSpecial {
		return f, n, nil
	}
	_, _, _, _, _, n, isNumber := readFloat(s)
	if !isNumber {
		return 0, n, ErrSyntax
	}
	if f = parseFloat(s[:n], bitSize); math.IsInf(f, 0) {
		err = ErrRange
	}
	return f, n, err
}
