// Package bufio buffers readers and writers, and splits input into tokens.
package bufio

import (
	"bytes"
	"errors"
	"io"
	"unicode/utf8"
)

const (
	defaultSize = 4096
	// patience is how often in a row a reader or a split function may stall.
	patience = 100
)

var (
	ErrInvalidUnreadByte = errors.New("bufio: invalid use of UnreadByte")
	ErrInvalidUnreadRune = errors.New("bufio: invalid use of UnreadRune")
	ErrBufferFull        = errors.New("bufio: buffer full")
	ErrNegativeCount     = errors.New("bufio: negative count")
)

// A Reader reads ahead from another.
type Reader struct {
	source     io.Reader
	buf        []byte
	start, end int
	// err is held back until the bytes before it are read.
	err error
	// These say what can be unread.
	lastByte    byte
	hasLastByte bool
	runeSize    int
}

func NewReader(rd io.Reader) *Reader { return NewReaderSize(rd, defaultSize) }

func NewReaderSize(rd io.Reader, size int) *Reader {
	if b, ok := rd.(*Reader); ok && b.Size() >= size {
		return b
	}
	const leastSize = 16
	return &Reader{source: rd, buf: make([]byte, max(size, leastSize))}
}

func (b *Reader) Size() int      { return len(b.buf) }
func (b *Reader) Buffered() int  { return b.end - b.start }
func (b *Reader) unread() []byte { return b.buf[b.start:b.end] }
func (b *Reader) forget()        { b.hasLastByte, b.runeSize = false, 0 }

func (b *Reader) Reset(r io.Reader) {
	if r == io.Reader(b) {
		return
	}
	if b.buf == nil {
		b.buf = make([]byte, defaultSize)
	}
	*b = Reader{source: r, buf: b.buf}
}

func (b *Reader) takeError() error {
	err := b.err
	b.err = nil
	return err
}

func (b *Reader) readSource(p []byte) (n int) {
	if n, b.err = b.source.Read(p); n < 0 {
		panic(errors.New("bufio: reader returned negative count from Read"))
	}
	return n
}

// fill adds to the buffer, and tells whether it was worth trying.
func (b *Reader) fill() bool {
	if b.err != nil || b.Buffered() == len(b.buf) {
		return false
	}
	if b.start > 0 {
		b.start, b.end = 0, copy(b.buf, b.unread())
	}
	for range patience {
		if n := b.readSource(b.buf[b.end:]); n > 0 || b.err != nil {
			b.end += n
			return true
		}
	}
	b.err = io.ErrNoProgress
	return true
}

func (b *Reader) take(n int) []byte {
	data := b.buf[b.start : b.start+n]
	b.start += n
	b.remember(data)
	return data
}

func (b *Reader) remember(data []byte) {
	if len(data) > 0 {
		b.lastByte, b.hasLastByte, b.runeSize = data[len(data)-1], true, 0
	}
}

// Peek returns the next n bytes and leaves them unread.
func (b *Reader) Peek(n int) ([]byte, error) {
	if n < 0 {
		return nil, ErrNegativeCount
	}
	b.forget()
	for b.Buffered() < n && b.fill() {
	}
	if n > len(b.buf) {
		return b.unread(), ErrBufferFull
	}
	if n > b.Buffered() {
		return b.unread(), b.takeError()
	}
	return b.unread()[:n], nil
}

func (b *Reader) Discard(n int) (discarded int, err error) {
	if n < 0 {
		return 0, ErrNegativeCount
	}
	for discarded < n {
		if b.Buffered() == 0 {
			// As in Go, this reads on past an error that is held back.
			held := b.takeError()
			if b.fill(); b.err == nil {
				b.err = held
			}
		}
		discarded += len(b.take(min(n-discarded, b.Buffered())))
		b.forget()
		if discarded < n && b.err != nil {
			return discarded, b.takeError()
		}
	}
	return discarded, nil
}

// Read reads from the source at most once.
func (b *Reader) Read(p []byte) (n int, err error) {
	if b.Buffered() == 0 && b.err == nil && len(p) > 0 {
		if len(p) >= len(b.buf) {
			n = b.readSource(p)
			b.remember(p[:n])
			return n, b.takeError()
		}
		b.start, b.end = 0, 0
		b.end = b.readSource(b.buf)
	}
	if b.Buffered() == 0 {
		return 0, b.takeError()
	}
	return copy(p, b.take(min(len(p), b.Buffered()))), nil
}

func (b *Reader) ReadByte() (byte, error) {
	b.runeSize = 0
	for b.start == b.end {
		if !b.fill() {
			return 0, b.takeError()
		}
	}
	b.lastByte, b.hasLastByte = b.buf[b.start], true
	b.start++
	return b.lastByte, nil
}

func (b *Reader) UnreadByte() error {
	if !b.hasLastByte || b.start == 0 && b.end > 0 {
		return ErrInvalidUnreadByte
	}
	if b.start == 0 {
		b.start, b.end = 1, 1
	}
	b.start--
	b.buf[b.start] = b.lastByte
	b.forget()
	return nil
}

func (b *Reader) ReadRune() (r rune, size int, err error) {
	for b.Buffered() < utf8.UTFMax && !utf8.FullRune(b.unread()) && b.fill() {
	}
	r, size = utf8.DecodeRune(b.unread())
	b.take(size)
	if b.runeSize = size; size == 0 {
		return 0, 0, b.takeError()
	}
	return r, size, nil
}

func (b *Reader) UnreadRune() error {
	if b.runeSize == 0 || b.runeSize > b.start {
		return ErrInvalidUnreadRune
	}
	b.start -= b.runeSize
	b.forget()
	return nil
}

// WriteTo writes the rest of the input.
func (b *Reader) WriteTo(w io.Writer) (n int64, err error) {
	b.forget()
	for b.Buffered() > 0 || b.fill() {
		count, err := bytes.NewReader(b.unread()).WriteTo(w)
		b.start += int(count)
		if n += count; err != nil {
			return n, err
		}
	}
	if err = b.takeError(); err == io.EOF {
		err = nil
	}
	return n, err
}
