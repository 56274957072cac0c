package main

import (
	"chain/middle"
	"chain/other"
)

func main() { println(middle.Describe(), other.Name()) }
