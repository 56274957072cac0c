package maps

func Clone[M ~map[K]V, K comparable, V any](m M) M {
	if m == nil {
		return m
	}
	clone := make(M, len(m))
	Copy(clone, m)
	return clone
}
