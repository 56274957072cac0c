package bytes

import (
	"errors"
	"io"
	"unicode/utf8"
)

// A Reader reads from a slice, and sees changes to it.
type Reader struct {
	text []byte
	at   int
	// runeSize is 0 unless the last operation read a rune.
	runeSize int
}

func NewReader(b []byte) *Reader { return &Reader{text: b} }

func (r *Reader) Reset(b []byte) { *r = Reader{text: b} }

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
	ch, r.runeSize = utf8.DecodeRune(r.text[r.at:])
	if r.runeSize == 0 {
		return 0, 0, io.EOF
	}
	r.at += r.runeSize
	return ch, r.runeSize, nil
}

func (r *Reader) UnreadByte() error {
	if r.at == 0 {
		return errors.New("bytes.Reader.UnreadByte: at beginning of slice")
	}
	r.advance(-1)
	return nil
}

func (r *Reader) UnreadRune() error {
	if r.at == 0 {
		return errors.New("bytes.Reader.UnreadRune: at beginning of slice")
	}
	if r.runeSize == 0 {
		return errors.New("bytes.Reader.UnreadRune: previous operation was not ReadRune")
	}
	r.advance(-r.runeSize)
	return nil
}

func (r *Reader) WriteTo(w io.Writer) (n int64, err error) {
	count, err := writeAll(w, r.text[r.at:], "bytes.Reader")
	r.advance(count)
	return int64(count), err
}

// writeAll writes data in one call, for the WriteTo of the type named owner.
func writeAll(w io.Writer, data []byte, owner string) (n int, err error) {
	if len(data) == 0 {
		return 0, nil
	}
	if n, err = w.Write(data); n > len(data) {
		panic(owner + ".WriteTo: invalid Write count")
	}
	if err == nil && n < len(data) {
		err = io.ErrShortWrite
	}
	return n, err
}
