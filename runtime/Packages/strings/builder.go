package strings

import "unicode/utf8"

// freeze returns bytes that will never change as a string, without a copy if it
// can. The backends provide it.
func freeze(text []byte) string

// A Builder collects a string. It must not be copied once it is written to.
type Builder struct {
	addr *Builder
	buf  []byte
}

// claim stops a copy from overwriting what the original has handed out.
func (b *Builder) claim() {
	if b.addr == b {
		return
	}
	if b.addr != nil {
		panic("strings: illegal use of non-zero Builder copied by value")
	}
	b.addr = b
}

func (b *Builder) String() string { return freeze(b.buf) }
func (b *Builder) Len() int       { return len(b.buf) }
func (b *Builder) Cap() int       { return cap(b.buf) }
func (b *Builder) Reset()         { *b = Builder{} }

// Grow makes room for n more bytes.
func (b *Builder) Grow(n int) {
	b.claim()
	if n < 0 {
		panic("strings.Builder.Grow: negative count")
	}
	if len(b.buf)+n > cap(b.buf) {
		// Appending rounds the capacity up as Go's Grow does.
		larger := append([]byte(nil), make([]byte, 2*cap(b.buf)+n)...)
		b.buf = append(larger[:0], b.buf...)
	}
}

func (b *Builder) Write(p []byte) (int, error) {
	b.claim()
	b.buf = append(b.buf, p...)
	return len(p), nil
}

func (b *Builder) WriteString(s string) (int, error) {
	b.claim()
	b.buf = append(b.buf, s...)
	return len(s), nil
}

func (b *Builder) WriteByte(c byte) error {
	b.claim()
	b.buf = append(b.buf, c)
	return nil
}

func (b *Builder) WriteRune(r rune) (int, error) {
	b.claim()
	before := b.Len()
	b.buf = utf8.AppendRune(b.buf, r)
	return b.Len() - before, nil
}
