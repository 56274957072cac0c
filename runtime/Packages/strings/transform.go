package strings

import (
	"math"
	"unicode"
	"unicode/utf8"
)

//fgg:standard
func Clone(s string) string { return freeze([]byte(s)) }

//fgg:standard
func Join(elems []string, sep string) string {
	if len(elems) == 0 {
		return ""
	}
	size := len(sep) * (len(elems) - 1)
	for _, element := range elems {
		size += len(element)
	}
	text := append(make([]byte, 0, size), elems[0]...)
	for _, element := range elems[1:] {
		text = append(append(text, sep...), element...)
	}
	return freeze(text)
}

//fgg:standard
func Repeat(s string, count int) string {
	if count < 0 {
		panic("strings: negative Repeat count")
	}
	if count > 0 && len(s) > math.MaxInt/count {
		panic("strings: Repeat output length overflow")
	}
	text := make([]byte, len(s)*count)
	for filled := copy(text, s); filled < len(text); {
		filled += copy(text[filled:], text[:filled])
	}
	return freeze(text)
}

// Replace replaces the first n of the matches that Count counts, or all if n is
// negative.
//
//fgg:standard
func Replace(s, old, new string, n int) string {
	if count := Count(s, old); n < 0 || n > count {
		n = count
	}
	if n == 0 {
		return s
	}
	text := make([]byte, 0, len(s)+n*(len(new)-len(old)))
	for i := range n {
		before := ""
		if i > 0 || old != "" {
			before, s, _ = cutPiece(s, old, 0)
		}
		text = append(append(text, before...), new...)
	}
	return freeze(append(text, s...))
}

//fgg:standard
func ReplaceAll(s, old, new string) string { return Replace(s, old, new, -1) }

// Map replaces each rune, and drops it if its image is negative.
func Map(mapping func(rune) rune, s string) string {
	text := make([]byte, 0, len(s))
	for _, r := range s {
		if image := mapping(r); image >= 0 {
			text = utf8.AppendRune(text, image)
		}
	}
	return freeze(text)
}

//fgg:standard
func ToUpper(s string) string { return Map(unicode.ToUpper, s) }

//fgg:standard
func ToLower(s string) string { return Map(unicode.ToLower, s) }

//fgg:standard
func ToTitle(s string) string { return Map(unicode.ToTitle, s) }

// Title puts the first letter of each word in title case.
//
//fgg:standard
func Title(s string) string {
	inWord := false
	return Map(func(r rune) rune {
		image := r
		if !inWord {
			image = unicode.ToTitle(r)
		}
		inWord = r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) ||
			r > unicode.MaxASCII && !unicode.IsSpace(r)
		return image
	}, s)
}

// ToValidUTF8 replaces each run of bytes that encode no rune.
//
//fgg:standard
func ToValidUTF8(s, replacement string) string {
	text := make([]byte, 0, len(s))
	for wasValid := true; s != ""; {
		r, size := utf8.DecodeRuneInString(s)
		isValid := r != utf8.RuneError || size > 1
		if isValid {
			text = append(text, s[:size]...)
		} else if wasValid {
			text = append(text, replacement...)
		}
		s, wasValid = s[size:], isValid
	}
	return freeze(text)
}
