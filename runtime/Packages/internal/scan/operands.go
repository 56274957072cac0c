package scan

import (
	"math"
	"strconv"
	"strings"
)

const (
	decimalDigits = "0123456789"
	hexDigits     = "0123456789abcdefABCDEF"
)

// store leaves the operand alone if reading its value failed.
func store[T any](s *scanner, operand *T, value T) {
	if s.err == nil {
		*operand = value
	}
}

// operand reads one value, and tells whether it could.
func (s *scanner) operand(verb rune, operand any) bool {
	s.token = s.token[:0]
	switch p := operand.(type) {
	case *bool:
		store(s, p, s.boolean(verb))
	case *int:
		store(s, p, int(s.signed(verb, 64)))
	case *int8:
		store(s, p, int8(s.signed(verb, 8)))
	case *int16:
		store(s, p, int16(s.signed(verb, 16)))
	case *int32:
		store(s, p, int32(s.signed(verb, 32)))
	case *int64:
		store(s, p, s.signed(verb, 64))
	case *uint:
		store(s, p, uint(s.unsigned(verb, 64)))
	case *uint8:
		store(s, p, uint8(s.unsigned(verb, 8)))
	case *uint16:
		store(s, p, uint16(s.unsigned(verb, 16)))
	case *uint32:
		store(s, p, uint32(s.unsigned(verb, 32)))
	case *uint64:
		store(s, p, s.unsigned(verb, 64))
	case *uintptr:
		store(s, p, uintptr(s.unsigned(verb, 64)))
	case *float32:
		store(s, p, float32(s.float(verb, 32)))
	case *float64:
		store(s, p, s.float(verb, 64))
	case *string:
		store(s, p, s.text(verb))
	case *[]byte:
		store(s, p, []byte(s.text(verb)))
	default:
		s.fail("can't scan type: not a pointer to a predeclared boolean, integer, float or string type, or to []byte")
	}
	return s.err == nil
}

func (s *scanner) allow(verb rune, verbs, kind string) {
	if !strings.ContainsRune(verbs, verb) {
		s.fail("bad verb '%" + string(verb) + "' for " + kind)
	}
}

func (s *scanner) startValue() {
	s.skipSpace()
	s.expectMore()
}

// acceptWord takes as much of a lower-case word as there is, in any case.
func (s *scanner) acceptWord(word string) (count int) {
	for count < len(word) && s.peek()|0x20 == rune(word[count]) {
		s.take()
		count++
	}
	return count
}

func (s *scanner) boolean(verb rune) bool {
	s.startValue()
	s.allow(verb, "tv", "boolean")
	first, rest := s.next(), ""
	switch first {
	case 't', 'T':
		rest = "rue"
	case 'f', 'F':
		rest = "alse"
	}
	if count := s.acceptWord(rest); count > 0 && count < len(rest) {
		s.fail("syntax error scanning boolean")
	}
	return first == '1' || rest == "rue"
}

func (s *scanner) character(bitSize int) rune {
	s.expectMore()
	r := s.next()
	if int64(r)>>(bitSize-1) != 0 {
		s.fail("overflow on character value " + string(r))
	}
	return r
}

func digitsOf(base int) string {
	if base == 16 {
		return hexDigits
	}
	return decimalDigits[:base]
}

// integer takes the token of one, and gives the base that strconv needs for it.
func (s *scanner) integer(verb rune, signs string) (base int) {
	s.startValue()
	s.allow(verb, "bdoUxXv", "integer")
	if verb != 'U' {
		s.accept(signs)
	} else if s.next() != 'U' || s.next() != '+' {
		s.fail("bad unicode format ")
	}
	switch base = 10; verb {
	case 'b':
		base = 2
	case 'o':
		base = 8
	case 'x', 'X', 'U':
		base = 16
	case 'v':
		if s.accept("0") {
			s.acceptRun(digitsOf(s.prefixedBase()) + "_")
		} else {
			s.expectDigits(decimalDigits + "_")
		}
		return 0
	}
	s.expectDigits(digitsOf(base))
	return base
}

// prefixedBase takes the letter after a leading 0.
func (s *scanner) prefixedBase() int {
	switch {
	case s.accept("bB"):
		return 2
	case s.accept("xX"):
		return 16
	}
	s.accept("oO")
	return 8
}

func (s *scanner) expectDigits(digits string) {
	if s.expectMore(); !s.acceptRun(digits) {
		s.fail("expected integer")
	}
}

func (s *scanner) signed(verb rune, bitSize int) int64 {
	if verb == 'c' {
		return int64(s.character(bitSize))
	}
	base := s.integer(verb, "+-")
	value, err := strconv.ParseInt(string(s.token), base, 64)
	s.check(err)
	if high := value >> (bitSize - 1); high != 0 && high != -1 {
		s.fail("integer overflow on token " + string(s.token))
	}
	return value
}

func (s *scanner) unsigned(verb rune, bitSize int) uint64 {
	if verb == 'c' {
		return uint64(s.character(bitSize))
	}
	base := s.integer(verb, "")
	value, err := strconv.ParseUint(string(s.token), base, 64)
	s.check(err)
	if value>>bitSize != 0 {
		s.fail("unsigned integer overflow on token " + string(s.token))
	}
	return value
}

func (s *scanner) floatToken() string {
	if s.acceptWord("nan") == 3 {
		return string(s.token)
	}
	if s.accept("+-"); s.acceptWord("inf") == 3 {
		return string(s.token)
	}
	digits, exponents := decimalDigits+"_", "eEpP"
	if s.acceptWord("0x") == 2 {
		digits, exponents = hexDigits+"_", "pP"
	}
	if s.acceptRun(digits); s.accept(".") {
		s.acceptRun(digits)
	}
	if s.accept(exponents) {
		s.accept("+-")
		s.acceptRun(decimalDigits + "_")
	}
	return string(s.token)
}

func (s *scanner) float(verb rune, bitSize int) float64 {
	s.allow(verb, "beEfFgGv", "float"+strconv.Itoa(bitSize))
	s.startValue()
	token := s.floatToken()
	// A decimal number may have a binary exponent, which strconv does not know.
	mantissa, exponent, found := strings.Cut(token, "p")
	if !found || strings.ContainsAny(token, "xX") {
		mantissa, exponent = token, "0"
	}
	value, err := strconv.ParseFloat(mantissa, bitSize)
	power := 0
	if err == nil {
		power, err = strconv.Atoi(exponent)
	}
	if failure, ok := err.(*strconv.NumError); ok {
		failure.Num = token
	}
	s.check(err)
	return math.Ldexp(value, power)
}
