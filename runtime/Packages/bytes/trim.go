package bytes

import (
	"unicode"
	"unicode/utf8"
)

func CutPrefix(s, prefix []byte) (after []byte, found bool) {
	if !HasPrefix(s, prefix) {
		return s, false
	}
	return s[len(prefix):], true
}

func CutSuffix(s, suffix []byte) (before []byte, found bool) {
	if !HasSuffix(s, suffix) {
		return s, false
	}
	return s[:len(s)-len(suffix)], true
}

func TrimPrefix(s, prefix []byte) []byte {
	s, _ = CutPrefix(s, prefix)
	return s
}

func TrimSuffix(s, suffix []byte) []byte {
	s, _ = CutSuffix(s, suffix)
	return s
}

func TrimSpace(s []byte) []byte                { return TrimFunc(s, unicode.IsSpace) }
func Trim(s []byte, cutset string) []byte      { return TrimFunc(s, in(cutset)) }
func TrimLeft(s []byte, cutset string) []byte  { return TrimLeftFunc(s, in(cutset)) }
func TrimRight(s []byte, cutset string) []byte { return TrimRightFunc(s, in(cutset)) }

func TrimFunc(s []byte, f func(rune) bool) []byte {
	return TrimRightFunc(TrimLeftFunc(s, f), f)
}

// TrimLeftFunc returns nil if nothing is left.
func TrimLeftFunc(s []byte, f func(rune) bool) []byte {
	start := IndexFunc(s, not(f))
	if start < 0 {
		return nil
	}
	return s[start:]
}

func TrimRightFunc(s []byte, f func(rune) bool) []byte {
	for len(s) > 0 {
		r, size := utf8.DecodeLastRune(s)
		if !f(r) {
			break
		}
		s = s[:len(s)-size]
	}
	return s
}
