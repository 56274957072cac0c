// Package bytes has the functions of package strings for slices of bytes.
//
// Converting to a string copies, so only what must be read in full anyway is
// handed to that package. Nothing here is generic, as that would erase the
// elements of every []byte in a program under some strategies.
package bytes

import (
	"strings"
	"unicode/utf8"
)

//fgg:standard
func Equal(a, b []byte) bool { return len(a) == len(b) && Compare(a, b) == 0 }

//fgg:standard
func Compare(a, b []byte) int {
	order := len(a) - len(b)
	for i := range min(len(a), len(b)) {
		if a[i] != b[i] {
			order = int(a[i]) - int(b[i])
			break
		}
	}
	return max(-1, min(order, 1))
}

//fgg:standard
func EqualFold(s, t []byte) bool { return strings.EqualFold(string(s), string(t)) }

func HasPrefix(s, prefix []byte) bool { return Equal(s[:min(len(prefix), len(s))], prefix) }
func HasSuffix(s, suffix []byte) bool { return Equal(s[max(len(s)-len(suffix), 0):], suffix) }

func Contains(b, subslice []byte) bool              { return Index(b, subslice) >= 0 }
func ContainsAny(b []byte, chars string) bool       { return IndexAny(b, chars) >= 0 }
func ContainsRune(b []byte, r rune) bool            { return IndexRune(b, r) >= 0 }
func ContainsFunc(b []byte, f func(rune) bool) bool { return IndexFunc(b, f) >= 0 }

//fgg:standard
func IndexByte(b []byte, c byte) int {
	for i, each := range b {
		if each == c {
			return i
		}
	}
	return -1
}

//fgg:standard
func Index(s, sep []byte) int {
	const longSeparator = 16
	if len(sep) >= longSeparator {
		return indexInWindows(s, string(sep))
	}
	for i := 0; i+len(sep) <= len(s); i++ {
		if len(sep) == 0 || s[i] == sep[0] && HasPrefix(s[i:], sep) {
			return i
		}
	}
	return -1
}

// indexInWindows doubles what it copies, so an early match costs little.
func indexInWindows(s []byte, sep string) int {
	for size := 4 * len(sep); ; size *= 2 {
		if i := strings.Index(string(s[:min(size, len(s))]), sep); i >= 0 || size >= len(s) {
			return i
		}
	}
}

func is(r rune) func(rune) bool { return func(other rune) bool { return other == r } }

func in(chars string) func(rune) bool {
	return func(r rune) bool { return strings.ContainsRune(chars, r) }
}

func not(f func(rune) bool) func(rune) bool { return func(r rune) bool { return !f(r) } }

// IndexRune finds r. RuneError also finds a bad encoding.
func IndexRune(s []byte, r rune) int { return IndexFunc(s, is(r)) }

func IndexAny(s []byte, chars string) int { return IndexFunc(s, in(chars)) }

func IndexFunc(s []byte, f func(rune) bool) int {
	for i := 0; i < len(s); {
		r, size := utf8.DecodeRune(s[i:])
		if f(r) {
			return i
		}
		i += size
	}
	return -1
}

//fgg:standard
func LastIndex(s, sep []byte) int {
	i := len(s) - len(sep)
	for i >= 0 && !HasPrefix(s[i:], sep) {
		i--
	}
	return max(i, -1)
}

func LastIndexByte(s []byte, c byte) int { return LastIndex(s, []byte{c}) }

func LastIndexAny(s []byte, chars string) int { return LastIndexFunc(s, in(chars)) }

func LastIndexFunc(s []byte, f func(rune) bool) int {
	s = TrimRightFunc(s, not(f))
	if len(s) == 0 {
		return -1
	}
	_, size := utf8.DecodeLastRune(s)
	return len(s) - size
}

//fgg:standard
func Count(s, sep []byte) int { return strings.Count(string(s), string(sep)) }
