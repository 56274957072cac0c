package bytes

import (
	"math"
	"strings"
)

func Clone(b []byte) []byte { return append(b[:0:0], b...) }
func Runes(s []byte) []rune { return []rune(string(s)) }

func Join(s [][]byte, sep []byte) []byte {
	text := []byte{}
	for i, piece := range s {
		if i > 0 {
			text = append(text, sep...)
		}
		text = append(text, piece...)
	}
	if len(s) == 1 && len(text) == 0 {
		return nil
	}
	return text
}

func Repeat(b []byte, count int) []byte {
	if count < 0 {
		panic("bytes: negative Repeat count")
	}
	if count > 0 && len(b) > math.MaxInt/count {
		panic("bytes: Repeat output length overflow")
	}
	text := make([]byte, len(b)*count)
	for filled := copy(text, b); filled < len(text); {
		filled += copy(text[filled:], text[:filled])
	}
	return text
}

// Replace returns a copy in which the first n matches are replaced, or all if n
// is negative.
func Replace(s, old, new []byte, n int) []byte {
	if n == 0 || !Contains(s, old) {
		return append([]byte(nil), s...)
	}
	return []byte(strings.Replace(string(s), string(old), string(new), n))
}

func ReplaceAll(s, old, new []byte) []byte { return Replace(s, old, new, -1) }

// Map replaces each rune, and drops it if its image is negative.
func Map(mapping func(rune) rune, s []byte) []byte {
	return []byte(strings.Map(mapping, string(s)))
}

func ToUpper(s []byte) []byte { return []byte(strings.ToUpper(string(s))) }
func ToTitle(s []byte) []byte { return []byte(strings.ToTitle(string(s))) }
func ToLower(s []byte) []byte { return []byte(strings.ToLower(string(s))) }
func Title(s []byte) []byte   { return []byte(strings.Title(string(s))) }

func ToValidUTF8(s, replacement []byte) []byte {
	return []byte(strings.ToValidUTF8(string(s), string(replacement)))
}
