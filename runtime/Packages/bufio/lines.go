package bufio

import "bytes"

// ReadSlice reads through delim. The result is valid until the next read.
func (b *Reader) ReadSlice(delim byte) (line []byte, err error) {
	for searched := 0; ; {
		if i := bytes.IndexByte(b.unread()[searched:], delim); i >= 0 {
			return b.take(searched + i + 1), nil
		}
		if searched = b.Buffered(); !b.fill() {
			if err = b.takeError(); err == nil {
				err = ErrBufferFull
			}
			return b.take(searched), err
		}
	}
}

// ReadLine returns a line without its end, or as much of it as fits the buffer.
func (b *Reader) ReadLine() (line []byte, isPrefix bool, err error) {
	line, err = b.ReadSlice('\n')
	last := len(line) - 1
	switch {
	case last < 0:
		return nil, false, err
	case err == ErrBufferFull:
		if line[last] == '\r' {
			// It may be the first half of the line's end.
			b.start--
			line = line[:last]
		}
		return line, true, nil
	case line[last] == '\n':
		line = withoutReturn(line[:last])
	}
	return line, false, nil
}

func withoutReturn(line []byte) []byte {
	if last := len(line) - 1; last >= 0 && line[last] == '\r' {
		return line[:last]
	}
	return line
}

func (b *Reader) ReadBytes(delim byte) ([]byte, error) {
	for line := []byte{}; ; {
		part, err := b.ReadSlice(delim)
		if line = append(line, part...); err != ErrBufferFull {
			return line, err
		}
	}
}

func (b *Reader) ReadString(delim byte) (string, error) {
	line, err := b.ReadBytes(delim)
	return string(line), err
}
