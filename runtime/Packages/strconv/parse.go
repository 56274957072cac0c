package strconv

import (
	"errors"
	"math"
)

var (
	ErrRange  = errors.New("value out of range")
	ErrSyntax = errors.New("invalid syntax")
)

// A NumError says which function could not parse which text, and why.
type NumError struct {
	Func string
	Num  string
	Err  error
}

func (e *NumError) Error() string {
	return "strconv." + e.Func + ": parsing " + Quote(e.Num) + ": " + e.Err.Error()
}

func (e *NumError) Unwrap() error { return e.Err }

// blame wraps reason, unless it is nil.
func blame(function, text string, reason error) error {
	if reason == nil {
		return nil
	}
	return &NumError{function, text, reason}
}

func ParseBool(str string) (bool, error) {
	value := str == "1" || str == "t" || str == "T" || str == "true" || str == "True" || str == "TRUE"
	if value || str == "0" || str == "f" || str == "F" || str == "false" || str == "False" || str == "FALSE" {
		return value, nil
	}
	return false, blame("ParseBool", str, ErrSyntax)
}

func Atoi(s string) (int, error) {
	value, reason := parseSigned(s, 10, IntSize)
	return int(value), blame("Atoi", s, reason)
}

// ParseInt reads a number that fits bitSize bits. With base 0 it reads Go's
// literals, with their prefixes and underscores.
func ParseInt(s string, base int, bitSize int) (i int64, err error) {
	value, reason := parseSigned(s, base, bitSize)
	return value, blame("ParseInt", s, reason)
}

// ParseUint is ParseInt without a sign.
func ParseUint(s string, base int, bitSize int) (uint64, error) {
	value, reason := parseUnsigned(s, base, bitSize)
	return value, blame("ParseUint", s, reason)
}

func cutSign(s string) (rest string, negative bool) {
	if s != "" && (s[0] == '+' || s[0] == '-') {
		return s[1:], s[0] == '-'
	}
	return s, false
}

// toLower is right for letters, and makes no letter of anything else.
func toLower(c byte) byte { return c | 0x20 }

// digitValue is at least 36 for what is no digit in any base.
func digitValue(c byte) int {
	if c-'0' <= 9 {
		return int(c - '0')
	}
	return int(toLower(c)-'a') + 10
}

// cutBase reads the prefix of an integer literal.
func cutBase(s string) (rest string, base int) {
	if s[0] != '0' {
		return s, 10
	}
	if len(s) > 2 {
		switch toLower(s[1]) {
		case 'b':
			return s[2:], 2
		case 'o':
			return s[2:], 8
		case 'x':
			return s[2:], 16
		}
	}
	return s, 8
}

// hasStrayUnderscore tells whether one is not between digits. It may also come
// first, after a prefix.
func hasStrayUnderscore(s string, base int, hasPrefix bool) bool {
	for i := range len(s) {
		if s[i] != '_' {
			continue
		}
		follows := i == 0 && hasPrefix || i > 0 && digitValue(s[i-1]) < base
		if !follows || i+1 == len(s) || digitValue(s[i+1]) >= base {
			return true
		}
	}
	return false
}

func parseUnsigned(s string, base, bitSize int) (value uint64, reason error) {
	isLiteral := base == 0
	switch {
	case s == "":
		return 0, ErrSyntax
	case isLiteral:
		s, base = cutBase(s)
	case base < 2 || base > len(digits):
		return 0, errors.New("invalid base " + Itoa(base))
	}
	if bitSize < 0 || bitSize > 64 {
		return 0, errors.New("invalid bit size " + Itoa(bitSize))
	}

	limit := uint64(math.MaxUint64) >> ((64 - bitSize) % 64)
	for i := range len(s) {
		digit := digitValue(s[i])
		if digit >= base {
			if isLiteral && s[i] == '_' {
				continue
			}
			return 0, ErrSyntax
		}
		// Only a large value is worth a division.
		wraps := value >= 1<<58 && value > (math.MaxUint64-uint64(digit))/uint64(base)
		if value = value*uint64(base) + uint64(digit); wraps || value > limit {
			return limit, ErrRange
		}
	}
	if isLiteral && hasStrayUnderscore(s, base, base != 10) {
		return 0, ErrSyntax
	}
	return value, nil
}

func parseSigned(s string, base, bitSize int) (value int64, reason error) {
	unsigned, negative := cutSign(s)
	magnitude, reason := parseUnsigned(unsigned, base, bitSize)
	if reason != nil && reason != ErrRange {
		return 0, reason
	}
	limit := uint64(1) << ((bitSize + 63) % 64)
	if !negative {
		limit--
	}
	reason = nil
	if magnitude > limit {
		magnitude, reason = limit, ErrRange
	}
	if negative {
		magnitude = -magnitude
	}
	return int64(magnitude), reason
}

// parseFloat rounds a well-formed number. The backends provide it.
func parseFloat(s string, bitSize int) float64

// ParseFloat reads Go's floating-point literals, with a sign, and Inf and NaN.
func ParseFloat(s string, bitSize int) (float64, error) {
	unsigned, negative := cutSign(s)
	switch {
	case isFloatLiteral(unsigned):
		value := parseFloat(s, bitSize)
		if math.IsInf(value, 0) {
			return value, blame("ParseFloat", s, ErrRange)
		}
		return value, nil
	case spells(s, "nan"):
		return math.NaN(), nil
	case !spells(unsigned, "inf") && !spells(unsigned, "infinity"):
		return 0, blame("ParseFloat", s, ErrSyntax)
	case negative:
		return math.Inf(-1), nil
	}
	return math.Inf(1), nil
}

// spells tells whether s is word in any case.
func spells(s, word string) bool {
	same := len(s) == len(word)
	for i := 0; same && i < len(s); i++ {
		same = toLower(s[i]) == word[i]
	}
	return same
}

// cutDigits skips digits and underscores, and tells whether there were digits.
func cutDigits(s string, base int) (rest string, found bool) {
	for s != "" && (s[0] == '_' || digitValue(s[0]) < base) {
		s, found = s[1:], found || s[0] != '_'
	}
	return s, found
}

func isFloatLiteral(s string) bool {
	base, exponentLetter := 10, byte('e')
	if len(s) > 2 && s[0] == '0' && toLower(s[1]) == 'x' {
		s, base, exponentLetter = s[2:], 16, 'p'
	}
	rest, hasWhole := cutDigits(s, base)
	hasFraction := false
	if rest != "" && rest[0] == '.' {
		rest, hasFraction = cutDigits(rest[1:], base)
	}
	if !hasWhole && !hasFraction || hasStrayUnderscore(s, base, base == 16) {
		return false
	}
	if rest == "" || toLower(rest[0]) != exponentLetter {
		return rest == "" && base == 10
	}
	rest, _ = cutSign(rest[1:])
	rest, hasExponent := cutDigits(rest, 10)
	return hasExponent && rest == ""
}
