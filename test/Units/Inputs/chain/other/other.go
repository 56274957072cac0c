package other

func Name() string { return "other" }
