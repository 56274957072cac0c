package slices

// Go's versions compare addresses, to learn whether v is a part of s.

func Insert[S ~[]E, E any](s S, i int, v ...E) S {
	_ = s[i:] // Go reports a bad index in these terms.
	return Replace(s, i, i, v...)
}

func Replace[S ~[]E, E any](s S, i, j int, v ...E) S {
	removed, tail := s[i:j], s[j:]
	length := len(s) - len(removed) + len(v)
	if length <= len(s) {
		copy(removed, v)
		copy(s[i+len(v):], tail)
		clear(s[length:])
		return s[:length]
	}
	if length > cap(s) {
		s = Grow(s[:i], length-i)
	} else if len(v) == 1 {
		return insertInPlace(s, i, v[0])
	} else {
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
