package syscall

import _ "unsafe"

// Package internal/syscall/unix reaches these by name, so they must be compiled.

//go:linkname recvfromInet4
//go:linkname recvfromInet6
//go:linkname sendtoInet4
//go:linkname sendtoInet6
//go:linkname sendmsgNInet4
//go:linkname sendmsgNInet6
//go:linkname recvmsgInet4
//go:linkname recvmsgInet6
