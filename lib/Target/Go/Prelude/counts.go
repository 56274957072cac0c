package main

import (
	"os"
	"sync/atomic"
	"syscall"
	"unsafe"
)

// fggCounters is the file that fgg reads when the program has ended.
var fggCounters = fggMapCounters()

func fggMapCounters() []int64 {
	file, err := os.OpenFile(os.Getenv("FGG_COUNTS"), os.O_RDWR, 0)
	if err != nil {
		panic(err)
	}
	defer file.Close()
	size, _ := file.Seek(0, 2)
	bytes, err := syscall.Mmap(int(file.Fd()), 0, int(size), syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_SHARED)
	if err != nil {
		panic(err)
	}
	return unsafe.Slice((*int64)(unsafe.Pointer(&bytes[0])), size/8)
}

func fggCount(index, amount int) { atomic.AddInt64(&fggCounters[index], int64(amount)) }
