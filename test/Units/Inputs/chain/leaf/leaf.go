package leaf

const Limit = 1

func Tag[T any](value T) (T, string) { return value, "generic" }

func Word() string {
	defer func() {}()
	return "plain"
}
