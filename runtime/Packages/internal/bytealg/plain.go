package bytealg

// MakeNoZero rounds the capacity up, as appending does.
func MakeNoZero(n int) []byte { return append([]byte(nil), make([]byte, n)...) }

func CompareString(a, b string) int {
	switch {
	case a == b:
		return 0
	case a < b:
		return -1
	}
	return 1
}
