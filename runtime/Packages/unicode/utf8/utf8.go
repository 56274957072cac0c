// Package utf8 encodes and decodes runes.
package utf8

const (
	RuneError = '\uFFFD'
	RuneSelf  = 0x80
	MaxRune   = '\U0010FFFF'
	UTFMax    = 4
)

// ValidRune tells whether r is in range and not half of a surrogate pair.
//
//fgg:standard
func ValidRune(r rune) bool {
	return 0 <= r && r < 0xD800 || 0xE000 <= r && r <= MaxRune
}

//fgg:standard
func RuneStart(b byte) bool { return b>>6 != 0b10 }

// RuneLen returns the length of r's encoding, or -1 if it has none.
//
//fgg:standard
func RuneLen(r rune) int {
	switch {
	case !ValidRune(r):
		return -1
	case r < 1<<7:
		return 1
	case r < 1<<11:
		return 2
	case r < 1<<16:
		return 3
	}
	return 4
}

//fgg:standard
func AppendRune(p []byte, r rune) []byte {
	if uint32(r) < RuneSelf {
		return append(p, byte(r))
	}
	var encoding [UTFMax]byte
	return append(p, encoding[:EncodeRune(encoding[:], r)]...)
}

//fgg:standard
func EncodeRune(p []byte, r rune) int {
	if !ValidRune(r) {
		r = RuneError
	}
	size := RuneLen(r)
	for i := size - 1; i > 0; i-- {
		p[i] = 0x80 | byte(r)&0x3F
		r >>= 6
	}
	if size > 1 {
		r |= 0xFF00 >> size
	}
	p[0] = byte(r)
	return size
}

// DecodeRuneInString returns the first rune and its size. It returns RuneError
// and 1 for a bad encoding, and RuneError and 0 for none.
//
//fgg:standard
func DecodeRuneInString(s string) (r rune, size int) {
	for _, first := range s {
		if first == RuneError && (len(s) < 3 || s[:3] != string(RuneError)) {
			return RuneError, 1
		}
		return first, RuneLen(first)
	}
	return RuneError, 0
}

//fgg:standard
func DecodeLastRuneInString(s string) (r rune, size int) {
	if s == "" {
		return RuneError, 0
	}
	start := len(s) - 1
	for start > max(len(s)-UTFMax, 0) && !RuneStart(s[start]) {
		start--
	}
	if r, size = DecodeRuneInString(s[start:]); start+size == len(s) {
		return r, size
	}
	return RuneError, 1
}

// FullRuneInString tells whether more bytes could not change the first rune.
//
//fgg:standard
func FullRuneInString(s string) bool {
	if s == "" || len(s) >= UTFMax {
		return s != ""
	}
	// Any start of a valid encoding goes on with the least or greatest bytes.
	_, least := DecodeRuneInString(s + "\x80\x80\x80")
	_, greatest := DecodeRuneInString(s + "\xBF\xBF\xBF")
	return max(least, greatest) <= len(s)
}

//fgg:standard
func RuneCountInString(s string) (n int) {
	for range s {
		n++
	}
	return n
}

//fgg:standard
func ValidString(s string) bool {
	for i, r := range s {
		if r != RuneError {
			continue
		}
		if _, size := DecodeRuneInString(s[i:]); size == 1 {
			return false
		}
	}
	return true
}

//fgg:standard
func DecodeRune(p []byte) (r rune, size int) {
	if len(p) > 0 && p[0] < RuneSelf {
		return rune(p[0]), 1
	}
	return DecodeRuneInString(string(p[:min(len(p), UTFMax)]))
}

//fgg:standard
func DecodeLastRune(p []byte) (r rune, size int) {
	return DecodeLastRuneInString(string(p[max(len(p)-UTFMax, 0):]))
}

//fgg:standard
func FullRune(p []byte) bool { return len(p) >= UTFMax || FullRuneInString(string(p)) }

//fgg:standard
func RuneCount(p []byte) int { return RuneCountInString(string(p)) }

//fgg:standard
func Valid(p []byte) bool { return ValidString(string(p)) }
