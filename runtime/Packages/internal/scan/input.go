package scan

import (
	"errors"
	"io"
	"math"
	"os"
	"strings"
	"unicode"
	"unicode/utf8"
)

func Stdin() io.Reader        { return os.Stdin }
func Text(s string) io.Reader { return strings.NewReader(s) }

// A decoder reads a byte at a time, so that it takes no more than it must.
type decoder struct {
	source io.Reader
	buf    [utf8.UTFMax]byte
	used   int
}

func (d *decoder) ReadRune() (r rune, size int, err error) {
	for !utf8.FullRune(d.buf[:d.used]) {
		if _, err = io.ReadFull(d.source, d.buf[d.used:d.used+1]); err == io.EOF && d.used > 0 {
			break
		} else if err != nil {
			return 0, 0, err
		}
		d.used++
	}
	r, size = utf8.DecodeRune(d.buf[:d.used])
	d.used = copy(d.buf[:], d.buf[size:d.used])
	return r, size, nil
}

// end stands for a rune where the input ends, or the field does.
const end = -1

// A scanner looks one rune ahead. After its first error, all input is at an end.
type scanner struct {
	source         io.RuneReader
	ahead          rune
	hasAhead       bool
	atEnd          bool
	newlineIsSpace bool
	endsAtNewline  bool
	// room is how many more runes the field may take.
	room  int
	token []byte
	err   error
}

func newScanner(r io.Reader) *scanner {
	s := &scanner{room: math.MaxInt}
	if direct, ok := r.(io.RuneScanner); ok {
		s.source = direct
	} else {
		s.source = &decoder{source: r}
	}
	return s
}

// finish gives back the rune ahead if the source can take it.
func (s *scanner) finish() error {
	if source, ok := s.source.(io.RuneScanner); ok && s.hasAhead {
		source.UnreadRune()
	}
	return s.err
}

func (s *scanner) check(err error) {
	if s.err == nil {
		s.err = err
	}
}

func (s *scanner) fail(message string) { s.check(errors.New(message)) }

func (s *scanner) peek() rune {
	if s.err != nil || s.atEnd || s.room <= 0 {
		return end
	}
	if !s.hasAhead {
		r, _, err := s.source.ReadRune()
		if s.atEnd = err != nil; s.atEnd {
			if err != io.EOF {
				s.check(err)
			}
			return end
		}
		s.ahead, s.hasAhead = r, true
	}
	return s.ahead
}

func (s *scanner) next() rune {
	r := s.peek()
	if r != end {
		s.hasAhead, s.atEnd = false, s.endsAtNewline && r == '\n'
		s.room--
	}
	return r
}

// need is next where the input must go on.
func (s *scanner) need() rune {
	r := s.next()
	if r == end {
		s.check(io.ErrUnexpectedEOF)
	}
	return r
}

func (s *scanner) take() { s.token = utf8.AppendRune(s.token, s.next()) }

// accept adds the next rune to the token if it is in set, which is ASCII.
func (s *scanner) accept(set string) bool {
	r := s.peek()
	found := uint32(r) < utf8.RuneSelf && strings.IndexByte(set, byte(r)) >= 0
	if found {
		s.take()
	}
	return found
}

func (s *scanner) acceptRun(set string) (found bool) {
	for s.accept(set) {
		found = true
	}
	return found
}

func isBlank(r rune) bool { return r != '\n' && unicode.IsSpace(r) }

func (s *scanner) skipBlanks() {
	for isBlank(s.peek()) {
		s.next()
	}
}

func (s *scanner) skipSpace() {
	for unicode.IsSpace(s.peek()) {
		if s.next() == '\n' && !s.newlineIsSpace {
			s.fail("unexpected newline")
		}
	}
}

// expectMore fails with a plain EOF, since no value is cut short.
func (s *scanner) expectMore() {
	if s.peek() == end {
		s.check(io.EOF)
	}
}
