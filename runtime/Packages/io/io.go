// Package io has the interfaces of byte streams.
package io

import "errors"

var (
	EOF              = errors.New("EOF")
	ErrNoProgress    = errors.New("multiple Read calls return no data or error")
	ErrShortBuffer   = errors.New("short buffer")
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

type ByteScanner interface {
	ByteReader
	UnreadByte() error
}

type ByteWriter interface {
	WriteByte(c byte) error
}

type RuneReader interface {
	ReadRune() (r rune, size int, err error)
}

type RuneScanner interface {
	RuneReader
	UnreadRune() error
}

type StringWriter interface {
	WriteString(s string) (n int, err error)
}

type ReaderFrom interface {
	ReadFrom(r Reader) (n int64, err error)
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
func ReadFull(r Reader, buf []byte) (n int, err error) { return ReadAtLeast(r, buf, len(buf)) }

// ReadAtLeast reads min bytes or more. It returns EOF only if it read nothing.
func ReadAtLeast(r Reader, buf []byte, min int) (n int, err error) {
	if min > len(buf) {
		return 0, ErrShortBuffer
	}
	for n < min {
		count, err := r.Read(buf[n:])
		n += count
		if err == nil || n >= min {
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
	if direct, ok := dst.(ReaderFrom); ok {
		return direct.ReadFrom(src)
	}
	chunkSize := int64(32 << 10)
	if limited, ok := src.(*LimitedReader); ok {
		chunkSize = min(chunkSize, max(limited.N, 1))
	}
	chunk := make([]byte, chunkSize)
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

// CopyN copies n bytes. It returns EOF if src has fewer.
func CopyN(dst Writer, src Reader, n int64) (written int64, err error) {
	written, err = Copy(dst, LimitReader(src, n))
	if written == n {
		return n, nil
	}
	if written < n && err == nil {
		err = EOF
	}
	return written, err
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
