// Package unsafe has only declarations. The checker adds Pointer, and the
// backends know the functions.
package unsafe

type integer interface {
	~int | ~int8 | ~int16 | ~int32 | ~int64 |
		~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uintptr
}

func Sizeof[T any](x T) uintptr
func Alignof[T any](x T) uintptr
func Offsetof[T any](x T) uintptr
func Add[N integer](p Pointer, n N) Pointer
func Slice[T any, N integer](p *T, n N) []T
func SliceData[T any](s []T) *T
func String[N integer](p *byte, n N) string
func StringData(s string) *byte
