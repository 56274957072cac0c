package middle

import "chain/leaf"

func Describe() string {
	defer func() {}()
	_, tag := leaf.Tag(0)
	return tag + " " + leaf.Word() + " " + string(rune('0'+leaf.Limit))
}
