package bits

// The backend provides these.

func LeadingZeros64(x uint64) int
func TrailingZeros64(x uint64) int
func OnesCount64(x uint64) int
func ReverseBytes64(x uint64) uint64
func Mul64(x, y uint64) (hi, lo uint64)
func Add64(x, y, carry uint64) (sum, carryOut uint64)
func Sub64(x, y, borrow uint64) (diff, borrowOut uint64)

func Len64(x uint64) (n int)       { return 64 - LeadingZeros64(x) }
func Len32(x uint32) (n int)       { return Len64(uint64(x)) }
func TrailingZeros32(x uint32) int { return TrailingZeros64(uint64(x) | 1<<32) }
func OnesCount32(x uint32) int     { return OnesCount64(uint64(x)) }
