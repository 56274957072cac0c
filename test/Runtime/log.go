// RUN: %check-run --like-go %s

package main

import (
	"bytes"
	"fmt"
	"log"
	"os"
)

func hideDigit(r rune) rune {
	if '0' <= r && r <= '9' {
		return '#'
	}
	return r
}

func main() {
	var out bytes.Buffer
	logger := log.New(&out, "app: ", 0)
	for _, flags := range []int{0, log.LstdFlags, log.Lmicroseconds | log.LUTC, log.Ldate | log.Lmsgprefix} {
		logger.SetFlags(flags)
		logger.Println("flags", "set")
	}
	os.Stdout.Write(bytes.Map(hideDigit, out.Bytes()))

	fmt.Println(log.Flags(), logger.Prefix(), log.Default().Flags())
	log.SetOutput(os.Stdout)
	log.SetFlags(0)
	log.Print()
	log.SetPrefix("> ")
	log.Print("a", 1, 2)
	log.Printf("one newline %d\n", 3)
	defer func() { fmt.Printf("%q\n", recover()) }()
	log.Panicln("gave", "up")
}
