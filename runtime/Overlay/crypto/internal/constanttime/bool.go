package constanttime

import "unsafe"

// It must not branch.
func boolToUint8(b bool) uint8 { return *(*uint8)(unsafe.Pointer(&b)) }
