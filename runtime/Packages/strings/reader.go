package strings

import (
	"errors"
	"io"
	"unicode/utf8"
)

// A Reader reads from a string.
type Reader struct {
	text string
	at   int
	// runeSize is 0 unless the last operation read a rune.
	runeSize int
}

func NewReader(s string) *Reader { return &Reader{text: s} }

func (r *Reader) Reset(s string) { *r = Reader{text: s} }

// Len returns the number of unread bytes.
func (r *Reader) Len() int { return len(r.text) - r.at }

func (r *Reader) Size() int64 { return int64(len(r.text)) }

func (r *Reader) advance(count int) {
	r.at += count
	r.runeSize = 0
}

func (r *Reader) Read(b []byte) (n int, err error) {
	if r.Len() == 0 {
		return 0, io.EOF
	}
	n = copy(b, r.text[r.at:])
	r.advance(n)
	return n, nil
}

func (r *Reader) ReadByte() (byte, error) {
	if r.Len() == 0 {
		r.runeSize = 0
		return 0, io.EOF
	}
	r.advance(1)
	return r.text[r.at-1], nil
}

func (r *Reader) ReadRune() (ch rune, size int, err error) {
	ch, r.runeSize = utf8.DecodeRuneInString(r.text[r.at:])
	if r.runeSize == 0 {
		return 0, 0, io.EOF
	}
	r.at += r.runeSize
	return ch, r.runeSize, nil
}

func (r *Reader) UnreadByte() error {
	if r.at == 0 {
		return errors.New("strings.Reader.UnreadByte: at beginning of string")
	}
	r.advance(-1)
	return nil
}

func (r *Reader) UnreadRune() error {
	if r.at == 0 {
		return errors.New("strings.Reader.UnreadRune: at beginning of string")
	}
	if r.runeSize == 0 {
		return errors.New("strings.Reader.UnreadRune: previous operation was not ReadRune")
	}
	r.advance(-r.runeSize)
	return nil
}

func (r *Reader) WriteTo(w io.Writer) (n int64, err error) {
	count := 0
	if r.Len() > 0 {
		count, err = io.WriteString(w, r.text[r.at:])
	}
	r.advance(count)
	if err == nil && r.Len() > 0 {
		err = io.ErrShortWrite
	}
	return int64(count), err
}
