package crc32

import "internal/native"

func archAvailableCastagnoli() bool { return native.HasCrcInstructions() }
func archInitCastagnoli()           {}

func archUpdateCastagnoli(crc uint32, p []byte) uint32 {
	if len(p) == 0 {
		return crc
	}
	return ^native.UpdateCastagnoli(^crc, &p[0], len(p))
}

var tableForRests *slicing8Table

func archAvailableIEEE() bool { return native.HasCrcInstructions() }
func archInitIEEE()           { tableForRests = slicingMakeTable(IEEE) }

func archUpdateIEEE(crc uint32, p []byte) uint32 {
	const stride = 64
	if whole := len(p) / stride * stride; whole > 0 {
		var folded [16]byte
		native.FoldForIeee(^crc, &p[0], whole, &folded[0])
		crc, p = slicingUpdate(^uint32(0), tableForRests, folded[:]), p[whole:]
	}
	return slicingUpdate(crc, tableForRests, p)
}
