package check

import "crypto/internal/fips140"

func init() {
	if fips140.Enabled {
		panic("fips140: native code is no validated module; use --backend=go")
	}
}
