package strings

// The backends provide these.

func Index(s, substr string) int
func IndexByte(s string, c byte) int

// freeze gives bytes that will never change as a string, without a copy if it can.
func freeze(text []byte) string

func (b *Builder) String() string { return freeze(b.buf) }

// copyCheck stops a copy from overwriting what the original has handed out.
func (b *Builder) copyCheck() {
	if b.addr == b {
		return
	}
	if b.addr != nil {
		panic("strings: illegal use of non-zero Builder copied by value")
	}
	b.addr = b
}
