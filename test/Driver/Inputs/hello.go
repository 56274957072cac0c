package main

func identity[T any](x T) T { return x }

func main() { println(identity("hello")) }
