package slices

import "math"

// Clone returns a shallow copy, which is nil if s is.
func Clone[S ~[]E, E any](s S) S { return append(Clip(s[:0]), s...) }

// Clip drops the spare capacity.
func Clip[S ~[]E, E any](s S) S { return s[:len(s):len(s)] }

// Grow makes room for n more elements.
func Grow[S ~[]E, E any](s S, n int) S {
	if n < 0 {
		panic("cannot be negative")
	}
	spare := cap(s) - len(s)
	if n <= spare {
		return s
	}
	return append(s[:cap(s)], make(S, n-spare)...)[:len(s)]
}

func Concat[S ~[]E, E any](slices ...S) S {
	size := 0
	for _, part := range slices {
		size += len(part)
	}
	var whole S
	whole = Grow(whole, size)
	for _, part := range slices {
		whole = append(whole, part...)
	}
	return whole
}

func Repeat[S ~[]E, E any](x S, count int) S {
	if count < 0 {
		panic("cannot be negative")
	}
	if count > 0 && len(x) > math.MaxInt/count {
		panic("the result of (len(x) * count) overflows")
	}
	repeated := make(S, len(x)*count)
	for filled := copy(repeated, x); filled < len(repeated); {
		filled += copy(repeated[filled:], repeated[:filled])
	}
	return repeated
}

func Reverse[S ~[]E, E any](s S) {
	for i := range len(s) / 2 {
		mirror := len(s) - 1 - i
		s[i], s[mirror] = s[mirror], s[i]
	}
}

// shorten zeroes what it cuts off, so that the collector may free it.
func shorten[S ~[]E, E any](s S, length int) S {
	clear(s[length:])
	return s[:length]
}

func Insert[S ~[]E, E any](s S, i int, v ...E) S {
	_ = s[i:] // Go reports a bad index in these terms.
	return Replace(s, i, i, v...)
}

// Replace puts v in the place of s[i:j].
func Replace[S ~[]E, E any](s S, i, j int, v ...E) S {
	removed, tail := s[i:j], s[j:]
	length := len(s) - len(removed) + len(v)
	if length <= len(s) {
		copy(removed, v)
		copy(s[i+len(v):], tail)
		return shorten(s, length)
	}
	if length > cap(s) {
		s = Grow(s[:i], length-i)
	} else if len(v) == 1 {
		return insertInPlace(s, i, v[0])
	} else {
		// It may be a part of s that is about to move.
		v = Clone(v)
	}
	s = s[:length]
	copy(s[i+len(v):], tail)
	copy(s[i:], v)
	return s
}

func insertInPlace[S ~[]E, E any](s S, i int, element E) S {
	s = s[:len(s)+1]
	copy(s[i+1:], s[i:])
	s[i] = element
	return s
}

// Delete removes s[i:j].
func Delete[S ~[]E, E any](s S, i, j int) S {
	removed := s[i:j:len(s)]
	copy(s[i:], s[j:])
	return shorten(s, len(s)-len(removed))
}

func DeleteFunc[S ~[]E, E any](s S, del func(E) bool) S {
	kept := 0
	for _, element := range s {
		if !del(element) {
			s[kept] = element
			kept++
		}
	}
	return shorten(s, kept)
}

// Compact keeps the first of each run of equal elements.
func Compact[S ~[]E, E comparable](s S) S {
	return CompactFunc(s, func(a, b E) bool { return a == b })
}

func CompactFunc[S ~[]E, E any](s S, eq func(E, E) bool) S {
	kept := min(len(s), 1)
	for i := 1; i < len(s); i++ {
		if !eq(s[i], s[i-1]) {
			s[kept] = s[i]
			kept++
		}
	}
	return shorten(s, kept)
}
