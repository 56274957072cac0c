// Package scan does the work of fmt's Scan functions.
package scan

import (
	"io"
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

func (s *scanner) values(operands []any) (count int) {
	for count < len(operands) && s.operand('v', operands[count]) {
		count++
	}
	return count
}

// Values reads operands that any space separates.
func Values(r io.Reader, operands []any) (count int, err error) {
	s := newScanner(r)
	s.newlineIsSpace = true
	count = s.values(operands)
	return count, s.finish()
}

// Line reads operands that make up a line.
func Line(r io.Reader, operands []any) (count int, err error) {
	s := newScanner(r)
	s.endsAtNewline = true
	count = s.values(operands)
	s.skipBlanks()
	if next := s.next(); next != '\n' && next != end {
		s.fail("expected newline")
	}
	return count, s.finish()
}

// Formatted reads operands as format says.
func Formatted(r io.Reader, format string, operands []any) (count int, err error) {
	s := newScanner(r)
	for format != "" && s.err == nil {
		first, size := utf8.DecodeRuneInString(format)
		switch {
		case unicode.IsSpace(first):
			rest := strings.TrimLeftFunc(format, unicode.IsSpace)
			s.matchSpace(format[:len(format)-len(rest)])
			format = rest
		case first != '%', strings.HasPrefix(format, "%%") && s.peek() == end:
			s.match(first, "input does not match format")
			format = format[size:]
		case format == "%":
			s.fail("missing verb: % at end of format string")
		default:
			var used int
			format, used = s.directive(format[1:], operands[count:])
			count += used
		}
	}
	if count < len(operands) {
		s.fail("too many operands")
	}
	return count, s.finish()
}

func (s *scanner) match(r rune, complaint string) {
	if next := s.peek(); next != r && next != end {
		s.fail(complaint)
	}
	s.need()
}

// matchSpace matches a whole run of the format's spaces and newlines.
func (s *scanner) matchSpace(run string) {
	newlines := strings.Count(run, "\n")
	for range newlines {
		s.skipBlanks()
		if next := s.next(); next != '\n' && next != end {
			s.fail("newline in format does not match input")
		}
	}
	if strings.HasSuffix(run, "\n") {
		return
	}
	if newlines == 0 {
		if next := s.next(); next == '\n' {
			s.fail("newline in input does not match format")
		} else if next != end && !isBlank(next) {
			s.fail("expected space in input to match format")
		}
	}
	s.skipBlanks()
}

// directive follows the width and verb that start format.
func (s *scanner) directive(format string, operands []any) (rest string, used int) {
	rest = strings.TrimLeft(format, decimalDigits)
	width := math.MaxInt
	if len(rest) < len(format) {
		width, _ = strconv.Atoi(format[:len(format)-len(rest)])
	}
	if rest == "" {
		// The last character is the verb, even if it is a digit.
		rest = format[len(format)-1:]
	}
	verb, size := utf8.DecodeRuneInString(rest)
	if verb != 'c' {
		s.skipSpace()
	}
	switch {
	case verb == '%':
		s.expectMore()
		s.match('%', "missing literal %")
	case len(operands) == 0:
		s.fail("too few operands for format '%" + rest + "'")
	default:
		if s.room = width; s.operand(verb, operands[0]) {
			used = 1
		}
		s.room = math.MaxInt
	}
	return rest[size:], used
}
