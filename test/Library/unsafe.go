// RUN: %check-run %s --like-go -s auto,dict -b native --whole

package main

import (
	"fmt"
	"math"
	"unsafe"
)

type Header struct {
	kind uint8
	size uint32
	_    struct{}
}

type Words struct{ low, high uint32 }

//go:noinline
func overlap(number *float64, bits *uint64) float64 {
	*number = 1
	*bits += 1 << 52
	return *number
}

func sizeOf[T any]() uintptr {
	var value T
	return unsafe.Sizeof(value)
}

func main() {
	var header Header
	fmt.Println(unsafe.Sizeof(header), unsafe.Offsetof(header.size), sizeOf[[3]Header]())
	*(*uint32)(unsafe.Add(unsafe.Pointer(&header), 4)) = 9
	fmt.Println(header.size, (*Words)(unsafe.Pointer(&header)).high)

	var number float64
	fmt.Println(overlap(&number, (*uint64)(unsafe.Pointer(&number))))

	bytes := []byte("shared")
	text := unsafe.String(&bytes[1], 4)
	fmt.Println(text, unsafe.Slice(unsafe.StringData(text), 2), *unsafe.SliceData(bytes))
	fmt.Println(int(math.Cbrt(3375)), math.Exp(1), math.Log(10), math.Sin(1e9))

	defer func() { fmt.Println(recover()) }()
	length := -1
	_ = unsafe.Slice(&bytes[0], length)
}
