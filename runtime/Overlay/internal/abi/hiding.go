package abi

import "unsafe"

// The backend provides it.
//
//go:noescape
func NoEscape(p unsafe.Pointer) unsafe.Pointer

func EscapeNonString[T any](v T) {
	if alwaysFalse {
		Escape(v)
	}
}
