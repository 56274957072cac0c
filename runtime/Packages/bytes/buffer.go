package bytes

import (
	"errors"
	"io"
	"math"
	"unicode/utf8"
)

// MinRead is the least room that ReadFrom offers to a Read.
const MinRead = 512

var ErrTooLarge = errors.New("bytes.Buffer: too large")

// A Buffer is a queue of bytes.
type Buffer struct {
	buf []byte
	off int
	// lastRead is the size of the rune just read, or one of the constants below.
	lastRead int8
}

const (
	readNothing = 0
	readBytes   = -1
)

func NewBuffer(buf []byte) *Buffer     { return &Buffer{buf: buf} }
func NewBufferString(s string) *Buffer { return NewBuffer([]byte(s)) }

func (b *Buffer) Bytes() []byte           { return b.buf[b.off:] }
func (b *Buffer) AvailableBuffer() []byte { return b.buf[len(b.buf):] }
func (b *Buffer) Len() int                { return len(b.buf) - b.off }
func (b *Buffer) Cap() int                { return cap(b.buf) }
func (b *Buffer) Available() int          { return cap(b.buf) - len(b.buf) }
func (b *Buffer) Reset()                  { *b = Buffer{buf: b.buf[:0]} }

func (b *Buffer) String() string {
	if b == nil {
		return "<nil>"
	}
	return string(b.Bytes())
}

// Truncate keeps the first n unread bytes.
func (b *Buffer) Truncate(n int) {
	if n < 0 || n > b.Len() {
		panic("bytes.Buffer: truncation out of range")
	}
	b.buf, b.lastRead = b.buf[:b.off+n], readNothing
	if n == 0 {
		b.Reset()
	}
}

// Grow makes room for n more bytes.
func (b *Buffer) Grow(n int) {
	if n < 0 {
		panic("bytes.Buffer.Grow: negative count")
	}
	if b.Len() == 0 && b.off > 0 {
		b.Reset()
	}
	if n <= b.Available() {
		return
	}
	if n > math.MaxInt>>16 {
		panic(ErrTooLarge)
	}
	const firstSize = 64
	room, needed := b.buf, b.Len()+n
	if room == nil && n <= firstSize {
		room = make([]byte, firstSize)
	} else if needed > b.Cap()/2 {
		// Sliding within a fuller buffer would take quadratic time.
		room = append([]byte(nil), make([]byte, max(needed, 2*(b.Cap()-b.off)))...)
	}
	b.buf, b.off = append(room[:0], b.Bytes()...), 0
}

func (b *Buffer) prepareWrite(size int) {
	b.lastRead = readNothing
	if size > b.Available() {
		b.Grow(size)
	}
}

func (b *Buffer) Write(p []byte) (n int, err error) {
	b.prepareWrite(len(p))
	b.buf = append(b.buf, p...)
	return len(p), nil
}

func (b *Buffer) WriteString(s string) (n int, err error) {
	b.prepareWrite(len(s))
	b.buf = append(b.buf, s...)
	return len(s), nil
}

func (b *Buffer) WriteByte(c byte) error {
	b.prepareWrite(1)
	b.buf = append(b.buf, c)
	return nil
}

func (b *Buffer) WriteRune(r rune) (n int, err error) {
	if uint32(r) < utf8.RuneSelf {
		return 1, b.WriteByte(byte(r))
	}
	b.prepareWrite(utf8.UTFMax)
	return b.WriteString(string(r))
}

// ReadFrom appends until r ends or fails.
func (b *Buffer) ReadFrom(r io.Reader) (n int64, err error) {
	b.lastRead = readNothing
	for err == nil {
		b.Grow(MinRead)
		var count int
		if count, err = r.Read(b.buf[len(b.buf):cap(b.buf)]); count < 0 {
			panic(errors.New("bytes.Buffer: reader returned negative count from Read"))
		}
		b.buf = b.buf[:len(b.buf)+count]
		n += int64(count)
	}
	if err == io.EOF {
		err = nil
	}
	return n, err
}

func (b *Buffer) WriteTo(w io.Writer) (n int64, err error) {
	count, err := writeAll(w, b.Bytes(), "bytes.Buffer")
	b.off, b.lastRead = b.off+count, readNothing
	if err == nil {
		b.Reset()
	}
	return int64(count), err
}

// Peek returns the next n bytes and leaves them unread.
func (b *Buffer) Peek(n int) ([]byte, error) {
	if n > b.Len() {
		return b.Bytes(), io.EOF
	}
	return b.buf[b.off : b.off+n], nil
}

// Next reads at most n bytes, which are valid until the next read or write.
func (b *Buffer) Next(n int) []byte {
	data := b.buf[b.off : b.off+min(n, b.Len())]
	b.off, b.lastRead = b.off+len(data), readNothing
	if len(data) > 0 {
		b.lastRead = readBytes
	}
	return data
}

// drained makes the room of an empty buffer usable again.
func (b *Buffer) drained() bool {
	if b.Len() > 0 {
		return false
	}
	b.Reset()
	return true
}

func (b *Buffer) Read(p []byte) (n int, err error) {
	if b.drained() && len(p) > 0 {
		return 0, io.EOF
	}
	return copy(p, b.Next(len(p))), nil
}

func (b *Buffer) ReadByte() (byte, error) {
	if b.drained() {
		return 0, io.EOF
	}
	return b.Next(1)[0], nil
}

func (b *Buffer) ReadRune() (r rune, size int, err error) {
	if b.drained() {
		return 0, 0, io.EOF
	}
	r, size = utf8.DecodeRune(b.Bytes())
	b.off, b.lastRead = b.off+size, int8(size)
	return r, size, nil
}

func (b *Buffer) unread(size int) {
	if size <= b.off {
		b.off -= size
	}
	b.lastRead = readNothing
}

func (b *Buffer) UnreadByte() error {
	if b.lastRead == readNothing {
		return errors.New("bytes.Buffer: UnreadByte: previous operation was not a successful read")
	}
	b.unread(1)
	return nil
}

func (b *Buffer) UnreadRune() error {
	if b.lastRead <= readNothing {
		return errors.New("bytes.Buffer: UnreadRune: previous operation was not a successful ReadRune")
	}
	b.unread(int(b.lastRead))
	return nil
}

func (b *Buffer) readThrough(delim byte) (line []byte, err error) {
	size := IndexByte(b.Bytes(), delim) + 1
	if size == 0 {
		size, err = b.Len(), io.EOF
	}
	line = b.Next(size)
	b.lastRead = readBytes
	return line, err
}

func (b *Buffer) ReadBytes(delim byte) (line []byte, err error) {
	line, err = b.readThrough(delim)
	return append([]byte(nil), line...), err
}

func (b *Buffer) ReadString(delim byte) (line string, err error) {
	data, err := b.readThrough(delim)
	return string(data), err
}
