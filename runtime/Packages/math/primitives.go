package math

// The backends provide these.

func Abs(x float64) float64
func Copysign(f, sign float64) float64
func FMA(x, y, z float64) float64
func Sqrt(x float64) float64
func Ceil(x float64) float64
func Floor(x float64) float64
func Trunc(x float64) float64
func Float32bits(f float32) uint32
func Float32frombits(b uint32) float32
func Float64bits(f float64) uint64
func Float64frombits(b uint64) float64

// On this processor Go has another algorithm than its portable one.
func Exp(x float64) float64
