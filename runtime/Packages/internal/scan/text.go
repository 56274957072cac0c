package scan

import (
	"strconv"
	"unicode"
)

func (s *scanner) text(verb rune) string {
	s.allow(verb, "svqxX", "string")
	s.startValue()
	switch verb {
	case 'q':
		return s.quoted()
	case 'x', 'X':
		return s.hexPairs()
	}
	for r := s.peek(); r != end && !unicode.IsSpace(r); r = s.peek() {
		s.take()
	}
	return string(s.token)
}

func (s *scanner) quoted() string {
	quote := s.next()
	if quote != '"' && quote != '`' {
		s.fail("expected quoted string")
	}
	for s.peek() != quote && s.peek() != end {
		if quote == '"' {
			s.accept(`\`)
		}
		s.take()
	}
	if s.need(); quote == '`' {
		return string(s.token)
	}
	text, err := strconv.Unquote(`"` + string(s.token) + `"`)
	s.check(err)
	return text
}

func (s *scanner) hexPairs() string {
	var text []byte
	for s.accept(hexDigits) {
		if !s.accept(hexDigits) {
			s.need()
			s.fail("illegal hex digit")
		}
		value, _ := strconv.ParseUint(string(s.token), 16, 8)
		text, s.token = append(text, byte(value)), s.token[:0]
	}
	if text == nil {
		s.fail("no hex data for %x string")
	}
	return string(text)
}
