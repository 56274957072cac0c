package sig

// In Go these only leave marks in the executable.

func BoringCrypto()   {}
func FIPSOnly()       {}
func StandardCrypto() {}
