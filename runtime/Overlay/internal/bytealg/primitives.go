package bytealg

import (
	"internal/native"
	"unsafe"
)

// The runtime's search suits texts of any length.

const MaxBruteForce = 64

func init() { MaxLen = 63 }

// Cutover tells after how many false starts in n bytes a search is to use Index.
func Cutover(n int) int { return n/128 + 1 }

func asString(b []byte) string { return unsafe.String(unsafe.SliceData(b), len(b)) }

func Index(a, b []byte) int                { return native.Index(asString(a), asString(b)) }
func IndexString(a, b string) int          { return native.Index(a, b) }
func IndexByte(b []byte, c byte) int       { return native.IndexByte(asString(b), c) }
func IndexByteString(s string, c byte) int { return native.IndexByte(s, c) }
func Count(b []byte, c byte) int           { return native.CountByte(asString(b), c) }
func CountString(s string, c byte) int     { return native.CountByte(s, c) }
func Compare(a, b []byte) int              { return CompareString(asString(a), asString(b)) }
func CompareString(a, b string) int        { return max(-1, min(native.CompareStrings(a, b), 1)) }

func MakeNoZero(n int) []byte {
	if uint(n) > 1<<47 {
		return make([]byte, n)
	}
	data, capacity := native.GrowSlice(nil, 0, 0, n, 1, false)
	return unsafe.Slice((*byte)(data), capacity)[:n]
}
