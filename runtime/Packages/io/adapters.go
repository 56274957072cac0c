package io

// A LimitedReader ends after N more bytes of R.
type LimitedReader struct {
	R Reader
	N int64
}

func LimitReader(r Reader, n int64) Reader { return &LimitedReader{r, n} }

func (l *LimitedReader) Read(p []byte) (n int, err error) {
	if l.N <= 0 {
		return 0, EOF
	}
	n, err = l.R.Read(p[:min(int64(len(p)), l.N)])
	l.N -= int64(n)
	return n, err
}

type multiReader struct{ readers []Reader }

// MultiReader reads each of readers to its end in turn.
func MultiReader(readers ...Reader) Reader {
	return &multiReader{append([]Reader{}, readers...)}
}

func (m *multiReader) Read(p []byte) (n int, err error) {
	for len(m.readers) > 0 {
		if n, err = m.readers[0].Read(p); err != EOF {
			return n, err
		}
		if m.readers = m.readers[1:]; n > 0 && len(m.readers) > 0 {
			return n, nil
		}
	}
	return n, EOF
}

type multiWriter struct{ writers []Writer }

// MultiWriter repeats each write to all of writers, until one fails.
func MultiWriter(writers ...Writer) Writer {
	return &multiWriter{append([]Writer{}, writers...)}
}

func (m *multiWriter) Write(p []byte) (n int, err error) {
	for _, w := range m.writers {
		if n, err = w.Write(p); err != nil {
			return n, err
		}
		if n != len(p) {
			return n, ErrShortWrite
		}
	}
	return len(p), nil
}

type teeReader struct {
	r Reader
	w Writer
}

// TeeReader writes to w whatever is read from r.
func TeeReader(r Reader, w Writer) Reader { return &teeReader{r, w} }

func (t *teeReader) Read(p []byte) (n int, err error) {
	if n, err = t.r.Read(p); n > 0 {
		if count, writeErr := t.w.Write(p[:n]); writeErr != nil {
			return count, writeErr
		}
	}
	return n, err
}

type nopCloser struct{ Reader }

func (nopCloser) Close() error { return nil }

// NopCloser gives r a Close that does nothing.
func NopCloser(r Reader) ReadCloser { return nopCloser{r} }
