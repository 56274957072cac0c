package syscall

import (
	"internal/native"
	"unsafe"
)

// An address that is converted to an integer escapes, so none of the arguments
// points into a stack, whose frames may be moved aside during the call.

func splitAnswer(answer int) (uintptr, Errno) {
	const maxErrno = 4095
	if answer < 0 && answer >= -maxErrno {
		return ^uintptr(0), Errno(-answer)
	}
	return uintptr(answer), 0
}

// Module golang.org/x/sys reaches some of these through assembly, which the
// further names stand for.

//go:linkname Syscall6
//go:linkname Syscall6 golang.org/x/sys/unix.Syscall6
func Syscall6(trap, a1, a2, a3, a4, a5, a6 uintptr) (r1, r2 uintptr, err Errno) {
	r1, err = splitAnswer(native.CallSystem(&[7]uintptr{trap, a1, a2, a3, a4, a5, a6}))
	return r1, 0, err
}

//go:linkname Syscall
//go:linkname Syscall golang.org/x/sys/unix.Syscall
func Syscall(trap, a1, a2, a3 uintptr) (r1, r2 uintptr, err Errno) {
	return Syscall6(trap, a1, a2, a3, 0, 0, 0)
}

//go:linkname rawSyscall6 golang.org/x/sys/unix.RawSyscall6
func rawSyscall6(trap, a1, a2, a3, a4, a5, a6 uintptr) (r1, r2 uintptr, err Errno) {
	return RawSyscall6(trap, a1, a2, a3, a4, a5, a6)
}

//go:linkname rawSyscall golang.org/x/sys/unix.RawSyscall
func rawSyscall(trap, a1, a2, a3 uintptr) (r1, r2 uintptr, err Errno) {
	return RawSyscall(trap, a1, a2, a3)
}

//go:linkname rawSyscallNoError golang.org/x/sys/unix.RawSyscallNoError
//go:linkname rawSyscallNoError golang.org/x/sys/unix.SyscallNoError
func rawSyscallNoError(trap, a1, a2, a3 uintptr) (r1, r2 uintptr) {
	return uintptr(native.CallSystemAtOnce(&[7]uintptr{trap, a1, a2, a3})), 0
}

//go:linkname gettimeofday golang.org/x/sys/unix.gettimeofday
func gettimeofday(tv *Timeval) (err Errno) {
	*tv = NsecToTimeval(native.WallClock())
	return 0
}

func rawVforkSyscall(trap, a1, a2, a3 uintptr) (r1 uintptr, err Errno) {
	return splitAnswer(native.Fork(trap, a1, a2, a3))
}

func Getpagesize() int { return 4096 }

// As in a program that uses cgo, not all threads can be reached.
func runtime_doAllThreadsSyscall(trap, a1, a2, a3, a4, a5, a6 uintptr) (r1, r2, err uintptr) {
	return ^uintptr(0), 0, uintptr(ENOTSUP)
}

func cgocaller(unsafe.Pointer, ...uintptr) uintptr { return uintptr(ENOTSUP) }
