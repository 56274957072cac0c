// Package io has the interfaces of byte streams.
package io

import "errors"

var (
	EOF              = errors.New("EOF")
	ErrShortWrite    = errors.New("short write")
	ErrUnexpectedEOF = errors.New("unexpected EOF")
)

type Reader interface {
	Read(p []byte) (n int, err error)
}

type Writer interface {
	Write(p []byte) (n int, err error)
}

type Closer interface {
	Close() error
}

type ReadWriter interface {
	Reader
	Writer
}

type ReadCloser interface {
	Reader
	Closer
}

type WriteCloser interface {
	Writer
	Closer
}

type ReadWriteCloser interface {
	Reader
	Writer
	Closer
}

type ByteReader interface {
	ReadByte() (byte, error)
}

type ByteWriter interface {
	WriteByte(c byte) error
}

type RuneReader interface {
	ReadRune() (r rune, size int, err error)
}

type StringWriter interface {
	WriteString(s string) (n int, err error)
}

type WriterTo interface {
	WriteTo(w Writer) (n int64, err error)
}

type discard struct{}

func (discard) Write(p []byte) (int, error) { return len(p), nil }

// Discard accepts everything and keeps nothing.
var Discard Writer = discard{}

// WriteString writes s, without a copy if w takes strings.
func WriteString(w Writer, s string) (n int, err error) {
	if direct, ok := w.(StringWriter); ok {
		return direct.WriteString(s)
	}
	return w.Write([]byte(s))
}

// ReadFull fills buf. It returns EOF only if it read nothing.
func ReadFull(r Reader, buf []byte) (n int, err error) {
	for n < len(buf) {
		count, err := r.Read(buf[n:])
		n += count
		if err == nil || n == len(buf) {
			continue
		}
		if err == EOF && n > 0 {
			return n, ErrUnexpectedEOF
		}
		return n, err
	}
	return n, nil
}

// Copy writes src to dst until it ends or either fails.
func Copy(dst Writer, src Reader) (written int64, err error) {
	if direct, ok := src.(WriterTo); ok {
		return direct.WriteTo(dst)
	}
	chunk := make([]byte, 32<<10)
	for err == nil {
		var size int
		if size, err = src.Read(chunk); size == 0 {
			continue
		}
		count, writeErr := dst.Write(chunk[:size])
		written += int64(count)
		if writeErr != nil {
			return written, writeErr
		}
		if count < size {
			return written, ErrShortWrite
		}
	}
	return written, unlessEOF(err)
}

// ReadAll reads until r ends or fails.
func ReadAll(r Reader) ([]byte, error) {
	data := make([]byte, 512)
	for size := 0; ; {
		count, err := r.Read(data[size:])
		size += count
		if err != nil {
			return data[:size], unlessEOF(err)
		}
		if size == len(data) {
			data = append(data, make([]byte, size)...)
		}
	}
}

func unlessEOF(err error) error {
	if err == EOF {
		return nil
	}
	return err
}
