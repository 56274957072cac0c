package bits

// The backends provide these.

func LeadingZeros64(x uint64) int
func TrailingZeros64(x uint64) int
func OnesCount64(x uint64) int

func Len64(x uint64) (n int)       { return 64 - LeadingZeros64(x) }
func Len32(x uint32) (n int)       { return Len64(uint64(x)) }
func TrailingZeros32(x uint32) int { return TrailingZeros64(uint64(x) | 1<<32) }
func OnesCount32(x uint32) int     { return OnesCount64(uint64(x)) }
