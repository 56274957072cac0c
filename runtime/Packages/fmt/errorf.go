package fmt

import "errors"

// These two have the names and fields that %T and %#v show in Go.

type wrapError struct {
	msg string
	err error
}

func (e *wrapError) Error() string { return e.msg }
func (e *wrapError) Unwrap() error { return e.err }

type wrapErrors struct {
	msg  string
	errs []error
}

func (e *wrapErrors) Error() string   { return e.msg }
func (e *wrapErrors) Unwrap() []error { return e.errs }

// Errorf formats an error that wraps the operands of %w.
//
// Sprintf knows no %w, so each one that has an error to print becomes %v.
func Errorf(format string, a ...any) error {
	scanner := verbScanner{format: format, operands: len(a)}
	var isWrapped []bool
	wraps := 0
	for scanner.nextWrap() {
		if wraps++; wraps == 1 {
			isWrapped = make([]bool, len(a))
		}
		if _, ok := a[scanner.operand-1].(error); ok {
			isWrapped[scanner.operand-1] = true
			format = format[:scanner.at-1] + "v" + format[scanner.at:]
		}
	}

	message := Sprintf(format, a...)
	var causes []error
	for i, wrapped := range isWrapped {
		if wrapped {
			causes = append(causes, a[i].(error))
		}
	}
	switch {
	case wraps == 0:
		return errors.New(message)
	case wraps > 1:
		return &wrapErrors{message, causes}
	case causes == nil:
		return &wrapError{message, nil}
	}
	return &wrapError{message, causes[0]}
}

// A verbScanner pairs the verbs of a format with their operands.
type verbScanner struct {
	format   string
	at       int
	operand  int // The one that the next verb or * takes.
	operands int
	badIndex bool
}

// nextWrap moves past the next %w that has an operand, and tells whether there
// was one.
func (s *verbScanner) nextWrap() bool {
	for s.at < len(s.format) {
		if !s.skip('%') {
			s.at++
			continue
		}
		s.skipToVerb()
		if s.skip('%') {
			continue
		}
		isWrap := s.skip('w')
		if !s.badIndex && s.operand < s.operands {
			s.operand++
			if isWrap {
				return true
			}
		}
	}
	return false
}

func (s *verbScanner) skip(c byte) bool {
	found := s.at < len(s.format) && s.format[s.at] == c
	if found {
		s.at++
	}
	return found
}

func (s *verbScanner) skipToVerb() {
	s.badIndex = false
	for s.skip('+') || s.skip('-') || s.skip('#') || s.skip(' ') || s.skip('0') {
	}
	s.skipSize()
	if s.skip('.') {
		s.skipSize()
	}
	s.skipIndex()
}

// skipSize passes a width or a precision.
func (s *verbScanner) skipSize() {
	s.skipIndex()
	if s.skip('*') {
		s.operand++
	} else {
		s.number()
	}
}

func (s *verbScanner) skipIndex() {
	if !s.skip('[') {
		return
	}
	if index := s.number(); s.skip(']') && 1 <= index && index <= s.operands {
		s.operand = index - 1
	} else {
		s.badIndex = true
	}
}

func (s *verbScanner) number() int {
	n := 0
	for ; s.at < len(s.format) && s.format[s.at]-'0' <= 9; s.at++ {
		n = n*10 + int(s.format[s.at]-'0')
	}
	return n
}
