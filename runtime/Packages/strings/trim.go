package strings

import (
	"unicode"
	"unicode/utf8"
)

func CutPrefix(s, prefix string) (after string, found bool) {
	after = TrimPrefix(s, prefix)
	return after, len(after)+len(prefix) == len(s)
}

func CutSuffix(s, suffix string) (before string, found bool) {
	before = TrimSuffix(s, suffix)
	return before, len(before)+len(suffix) == len(s)
}

//fgg:standard
func TrimPrefix(s, prefix string) string {
	if !HasPrefix(s, prefix) {
		return s
	}
	return s[len(prefix):]
}

//fgg:standard
func TrimSuffix(s, suffix string) string {
	if !HasSuffix(s, suffix) {
		return s
	}
	return s[:len(s)-len(suffix)]
}

//fgg:standard
func TrimSpace(s string) string { return TrimFunc(s, unicode.IsSpace) }

//fgg:standard
func Trim(s, cutset string) string { return TrimRight(TrimLeft(s, cutset), cutset) }

//fgg:standard
func TrimLeft(s, cutset string) string {
	return TrimLeftFunc(s, func(r rune) bool { return ContainsRune(cutset, r) })
}

//fgg:standard
func TrimRight(s, cutset string) string {
	return TrimRightFunc(s, func(r rune) bool { return ContainsRune(cutset, r) })
}

func TrimFunc(s string, f func(rune) bool) string {
	return TrimRightFunc(TrimLeftFunc(s, f), f)
}

func TrimLeftFunc(s string, f func(rune) bool) string {
	for i, r := range s {
		if !f(r) {
			return s[i:]
		}
	}
	return ""
}

func TrimRightFunc(s string, f func(rune) bool) string {
	for s != "" {
		r, size := rune(s[len(s)-1]), 1
		if r >= utf8.RuneSelf {
			r, size = utf8.DecodeLastRuneInString(s)
		}
		if !f(r) {
			break
		}
		s = s[:len(s)-size]
	}
	return s
}
