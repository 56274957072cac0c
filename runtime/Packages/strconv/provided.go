package strconv

// The backends provide these, as they have the same for package fmt.

func FormatFloat(f float64, fmt byte, prec, bitSize int) string
func Quote(s string) string

//fgg:standard
func AppendFloat(dst []byte, f float64, fmt byte, prec, bitSize int) []byte {
	return append(dst, FormatFloat(f, fmt, prec, bitSize)...)
}
