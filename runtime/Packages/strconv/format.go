// Package strconv converts between basic values and text.
package strconv

const IntSize = 64

const digits = "0123456789abcdefghijklmnopqrstuvwxyz"

// The backends provide this.
func FormatFloat(f float64, fmt byte, prec, bitSize int) string

//fgg:standard
func AppendFloat(dst []byte, f float64, fmt byte, prec, bitSize int) []byte {
	return append(dst, FormatFloat(f, fmt, prec, bitSize)...)
}

//fgg:standard
func FormatBool(b bool) string {
	if b {
		return "true"
	}
	return "false"
}

//fgg:standard
func AppendBool(dst []byte, b bool) []byte { return append(dst, FormatBool(b)...) }

// A numeral has room for a sign and 64 binary digits.
type numeral [65]byte

func (text *numeral) format(magnitude uint64, negative bool, base int) []byte {
	if base < 2 || base > len(digits) {
		panic("strconv: illegal AppendInt/FormatInt base")
	}
	start := len(text)
	for {
		// Dividing by a constant is several times faster.
		rest := magnitude / 10
		if base != 10 {
			rest = magnitude / uint64(base)
		}
		start--
		text[start] = digits[magnitude-rest*uint64(base)]
		if magnitude = rest; rest == 0 {
			break
		}
	}
	if negative {
		start--
		text[start] = '-'
	}
	return text[start:]
}

func magnitudeOf(i int64) uint64 { return uint64(max(i, -i)) }

//fgg:standard
func Itoa(i int) string { return FormatInt(int64(i), 10) }

//fgg:standard
func FormatInt(i int64, base int) string {
	var text numeral
	return string(text.format(magnitudeOf(i), i < 0, base))
}

//fgg:standard
func FormatUint(i uint64, base int) string {
	var text numeral
	return string(text.format(i, false, base))
}

//fgg:standard
func AppendInt(dst []byte, i int64, base int) []byte {
	var text numeral
	return append(dst, text.format(magnitudeOf(i), i < 0, base)...)
}

//fgg:standard
func AppendUint(dst []byte, i uint64, base int) []byte {
	var text numeral
	return append(dst, text.format(i, false, base)...)
}
