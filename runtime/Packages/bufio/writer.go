package bufio

import (
	"io"
	"unicode/utf8"
)

// A Writer collects writes for another. After one fails, all do.
type Writer struct {
	target io.Writer
	buf    []byte
	used   int
	err    error
}

func NewWriter(w io.Writer) *Writer { return NewWriterSize(w, defaultSize) }

func NewWriterSize(w io.Writer, size int) *Writer {
	if b, ok := w.(*Writer); ok && b.Size() >= size {
		return b
	}
	if size <= 0 {
		size = defaultSize
	}
	return &Writer{target: w, buf: make([]byte, size)}
}

func (b *Writer) Size() int               { return len(b.buf) }
func (b *Writer) Buffered() int           { return b.used }
func (b *Writer) Available() int          { return len(b.buf) - b.used }
func (b *Writer) AvailableBuffer() []byte { return b.buf[b.used:b.used] }

func (b *Writer) Reset(w io.Writer) {
	if w == io.Writer(b) {
		return
	}
	if b.buf == nil {
		b.buf = make([]byte, defaultSize)
	}
	*b = Writer{target: w, buf: b.buf}
}

func (b *Writer) Flush() error {
	if b.err != nil || b.used == 0 {
		return b.err
	}
	var n int
	if n, b.err = b.target.Write(b.buf[:b.used]); b.err == nil && n < b.used {
		b.err = io.ErrShortWrite
	}
	b.used = copy(b.buf, b.buf[min(max(n, 0), b.used):b.used])
	return b.err
}

// added counts bytes that were just copied into the buffer.
func (b *Writer) added(count int) int {
	b.used += count
	return count
}

func (b *Writer) Write(p []byte) (n int, err error) {
	for b.err == nil {
		rest := p[n:]
		if len(rest) <= b.Available() {
			return n + b.added(copy(b.buf[b.used:], rest)), nil
		}
		if b.used > 0 {
			n += b.added(copy(b.buf[b.used:], rest))
			b.Flush()
			continue
		}
		count, err := b.target.Write(rest)
		n, b.err = n+count, err
	}
	return n, b.err
}

func (b *Writer) WriteString(s string) (n int, err error) {
	for b.err == nil {
		rest := s[n:]
		if len(rest) <= b.Available() {
			return n + b.added(copy(b.buf[b.used:], rest)), nil
		}
		if direct, ok := b.target.(io.StringWriter); ok && b.used == 0 {
			count, err := direct.WriteString(rest)
			n, b.err = n+count, err
			continue
		}
		n += b.added(copy(b.buf[b.used:], rest))
		b.Flush()
	}
	return n, b.err
}

func (b *Writer) WriteByte(c byte) error {
	if b.Available() == 0 {
		b.Flush()
	}
	if b.err == nil {
		b.buf[b.used] = c
		b.used++
	}
	return b.err
}

func (b *Writer) WriteRune(r rune) (size int, err error) {
	if uint32(r) < utf8.RuneSelf {
		if err = b.WriteByte(byte(r)); err != nil {
			return 0, err
		}
		return 1, nil
	}
	// This keeps the rune in one write.
	if b.Available() < utf8.UTFMax {
		b.Flush()
	}
	return b.WriteString(string(r))
}

// A ReadWriter buffers both directions.
type ReadWriter struct {
	*Reader
	*Writer
}

func NewReadWriter(r *Reader, w *Writer) *ReadWriter { return &ReadWriter{r, w} }
