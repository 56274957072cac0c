// Package strings has functions on UTF-8 text.
package strings

import (
	"unicode"
	"unicode/utf8"
)

// The backends provide these.

func Index(s, substr string) int
func IndexByte(s string, c byte) int

//fgg:standard
func Compare(a, b string) int {
	if a == b {
		return 0
	}
	if a < b {
		return -1
	}
	return +1
}

//fgg:standard
func HasPrefix(s, prefix string) bool {
	return s[:min(len(prefix), len(s))] == prefix
}

//fgg:standard
func HasSuffix(s, suffix string) bool {
	return s[max(len(s)-len(suffix), 0):] == suffix
}

//fgg:standard
func Contains(s, substr string) bool { return Index(s, substr) >= 0 }

//fgg:standard
func ContainsAny(s, chars string) bool { return IndexAny(s, chars) >= 0 }

//fgg:standard
func ContainsRune(s string, r rune) bool { return IndexRune(s, r) >= 0 }

func ContainsFunc(s string, f func(rune) bool) bool { return IndexFunc(s, f) >= 0 }

// IndexRune finds r. RuneError also finds a bad encoding.
//
//fgg:standard
func IndexRune(s string, r rune) int {
	if uint32(r) < utf8.RuneSelf {
		return IndexByte(s, byte(r))
	}
	return IndexFunc(s, func(other rune) bool { return other == r })
}

//fgg:standard
func IndexAny(s, chars string) int {
	return IndexFunc(s, func(r rune) bool { return ContainsRune(chars, r) })
}

func IndexFunc(s string, f func(rune) bool) int {
	for i, r := range s {
		if f(r) {
			return i
		}
	}
	return -1
}

//fgg:standard
func LastIndex(s, substr string) int {
	for i := len(s) - len(substr); i >= 0; i-- {
		if substr == "" || s[i] == substr[0] && HasPrefix(s[i:], substr) {
			return i
		}
	}
	return -1
}

//fgg:standard
func LastIndexByte(s string, c byte) int {
	i := len(s) - 1
	for i >= 0 && s[i] != c {
		i--
	}
	return i
}

//fgg:standard
func LastIndexAny(s, chars string) int {
	return LastIndexFunc(s, func(r rune) bool { return ContainsRune(chars, r) })
}

func LastIndexFunc(s string, f func(rune) bool) int {
	s = TrimRightFunc(s, func(r rune) bool { return !f(r) })
	if s == "" {
		return -1
	}
	_, size := utf8.DecodeLastRuneInString(s)
	return len(s) - size
}

// Count counts matches that do not overlap. The empty string matches before
// each rune and at the end.
//
//fgg:standard
func Count(s, substr string) int {
	count := 0
	switch len(substr) {
	case 0:
		count = utf8.RuneCountInString(s) + 1
	case 1:
		for i := range len(s) {
			if s[i] == substr[0] {
				count++
			}
		}
	default:
		for i := Index(s, substr); i >= 0; i = Index(s, substr) {
			s = s[i+len(substr):]
			count++
		}
	}
	return count
}

// EqualFold tells whether s and t differ only in case.
//
//fgg:standard
func EqualFold(s, t string) bool {
	for _, r := range s {
		other, size := utf8.DecodeRuneInString(t)
		if size == 0 || !foldsTo(r, other) {
			return false
		}
		t = t[size:]
	}
	return t == ""
}

func foldsTo(r, other rune) bool {
	if r|other < utf8.RuneSelf {
		return unicode.ToLower(r) == unicode.ToLower(other)
	}
	for folded := r; folded != other; {
		if folded = unicode.SimpleFold(folded); folded == r {
			return false
		}
	}
	return true
}
