package bufio

import (
	"bytes"
	"errors"
	"io"
	"unicode"
	"unicode/utf8"
)

// MaxScanTokenSize limits a Scanner's buffer, unless Buffer sets another limit.
const MaxScanTokenSize = 64 << 10

var (
	ErrTooLong         = errors.New("bufio.Scanner: token too long")
	ErrNegativeAdvance = errors.New("bufio.Scanner: SplitFunc returns negative advance count")
	ErrAdvanceTooFar   = errors.New("bufio.Scanner: SplitFunc returns advance count beyond input")
	ErrBadReadCount    = errors.New("bufio.Scanner: Read returned impossible count")
	ErrFinalToken      = errors.New("final token")
)

// A SplitFunc finds the first token of data. A nil token asks for more input.
type SplitFunc func(data []byte, atEOF bool) (advance int, token []byte, err error)

// A Scanner reads tokens, which are lines unless Split says otherwise.
type Scanner struct {
	source            io.Reader
	split             SplitFunc
	buf, token        []byte
	start, end, limit int
	// stalls counts the tokens in a row that took no input.
	stalls            int
	err               error
	started, finished bool
}

func NewScanner(r io.Reader) *Scanner {
	return &Scanner{source: r, split: ScanLines, limit: MaxScanTokenSize}
}

func (s *Scanner) Bytes() []byte { return s.token }
func (s *Scanner) Text() string  { return string(s.token) }

func (s *Scanner) Err() error {
	if s.err == io.EOF {
		return nil
	}
	return s.err
}

func (s *Scanner) Buffer(buf []byte, max int) {
	if s.started {
		panic("Buffer called after Scan")
	}
	s.buf, s.limit = buf[:cap(buf)], max
}

func (s *Scanner) Split(split SplitFunc) {
	if s.started {
		panic("Split called after Scan")
	}
	s.split = split
}

// fail keeps the first real error.
func (s *Scanner) fail(err error) bool {
	if s.Err() == nil {
		s.err = err
	}
	return false
}

// Scan moves to the next token, and tells whether there is one.
func (s *Scanner) Scan() bool {
	for s.started = true; !s.finished; s.fill() {
		if ended := s.err != nil; ended || s.start < s.end {
			advance, token, err := s.split(s.buf[s.start:s.end], ended)
			switch {
			case err == ErrFinalToken:
				s.token, s.finished = token, true
				return token != nil
			case err != nil:
				return s.fail(err)
			case advance < 0:
				return s.fail(ErrNegativeAdvance)
			case advance > s.end-s.start:
				return s.fail(ErrAdvanceTooFar)
			}
			s.start, s.token = s.start+advance, token
			if token != nil {
				s.countStall(ended && advance == 0)
				return true
			}
			if ended {
				s.start = s.end
				return false
			}
		}
		if !s.makeRoom() {
			return s.fail(ErrTooLong)
		}
	}
	return false
}

func (s *Scanner) countStall(stalled bool) {
	if !stalled {
		s.stalls = 0
	} else if s.stalls++; s.stalls > patience {
		panic("bufio.Scan: too many empty tokens without progressing")
	}
}

func (s *Scanner) makeRoom() bool {
	room := s.buf
	if s.end-s.start == len(room) {
		if len(room) >= s.limit {
			return false
		}
		size := 2 * len(room)
		if size == 0 {
			size = defaultSize
		}
		room = make([]byte, min(size, s.limit))
	} else if s.end < len(room) && s.start <= len(room)/2 {
		return true
	}
	s.end = copy(room, s.buf[s.start:s.end])
	s.buf, s.start = room, 0
	return true
}

func (s *Scanner) fill() {
	for range patience + 1 {
		n, err := s.source.Read(s.buf[s.end:])
		if n < 0 || n > len(s.buf)-s.end {
			n, err = 0, ErrBadReadCount
		}
		if s.end, s.err = s.end+n, err; n > 0 || err != nil {
			return
		}
	}
	s.err = io.ErrNoProgress
}

func ScanBytes(data []byte, atEOF bool) (advance int, token []byte, err error) {
	if len(data) == 0 {
		return 0, nil, nil
	}
	return 1, data[:1], nil
}

// ScanRunes gives the encoding of RuneError for each byte that encodes no rune.
func ScanRunes(data []byte, atEOF bool) (advance int, token []byte, err error) {
	if len(data) == 0 || !atEOF && !utf8.FullRune(data) {
		return 0, nil, nil
	}
	r, size := utf8.DecodeRune(data)
	if r == utf8.RuneError {
		return size, utf8.AppendRune(nil, r), nil
	}
	return size, data[:size], nil
}

func ScanLines(data []byte, atEOF bool) (advance int, token []byte, err error) {
	if end := bytes.IndexByte(data, '\n'); end >= 0 {
		return end + 1, withoutReturn(data[:end]), nil
	}
	if !atEOF || len(data) == 0 {
		return 0, nil, nil
	}
	return len(data), withoutReturn(data), nil
}

func ScanWords(data []byte, atEOF bool) (advance int, token []byte, err error) {
	start := 0
	for i := 0; i < len(data); {
		r, size := utf8.DecodeRune(data[i:])
		if unicode.IsSpace(r) {
			if i > start {
				return i + size, data[start:i], nil
			}
			start += size
		}
		i += size
	}
	if !atEOF || start == len(data) {
		return start, nil, nil
	}
	return len(data), data[start:], nil
}
