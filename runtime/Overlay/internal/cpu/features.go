package cpu

// No feature is detected, as there is no assembly to choose by them.

func Name() string { return "" }
