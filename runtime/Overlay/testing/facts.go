package testing

import _ "unsafe"

//go:linkname testBinary internal/buildfacts.testBinary
var testBinary string
