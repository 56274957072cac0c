// RUN: %check-run --like-go %s

package main

import (
	"bufio"
	"errors"
	"fmt"
	"os"
	"strings"
)

func reader() {
	r := bufio.NewReaderSize(strings.NewReader("é one\r\nfifteen letters\r\nand a much longer last line"), 16)
	fmt.Println(r.Peek(2))
	fmt.Println(r.Peek(17))
	fmt.Println(r.UnreadByte(), r.Size(), r.Buffered())
	fmt.Println(r.ReadRune())
	fmt.Println(r.UnreadRune(), r.UnreadRune())
	fmt.Println(r.Discard(3))
	for range 3 {
		line, isPrefix, err := r.ReadLine()
		fmt.Printf("%q %v %v\n", line, isPrefix, err)
	}
	fmt.Println(r.ReadString('\n'))
	fmt.Println(r.ReadByte())
	r.Reset(strings.NewReader("copied\n"))
	fmt.Println(r.WriteTo(os.Stdout))
}

// A disk shows each write, and fills up.
type disk struct{ room int }

func (d *disk) Write(p []byte) (int, error) {
	fmt.Printf("write %q\n", p)
	if d.room -= len(p); d.room < 0 {
		return len(p) + d.room, errors.New("full")
	}
	return len(p), nil
}

func writer() {
	w := bufio.NewWriterSize(&disk{24}, 8)
	w.WriteString("hello")
	w.WriteRune('€')
	w.WriteByte('!')
	fmt.Println(w.Buffered(), w.Available())
	fmt.Println(w.Write([]byte("more than it holds")))
	fmt.Println(w.WriteString("x"))
	fmt.Println(w.Flush())
	w.Reset(os.Stdout)
	fmt.Fprintln(w, "again")
	w.Flush()
}

func tokens(text string, split bufio.SplitFunc) {
	s := bufio.NewScanner(strings.NewReader(text))
	s.Buffer(make([]byte, 2), 10)
	s.Split(split)
	for s.Scan() {
		fmt.Printf("%q ", s.Text())
	}
	fmt.Println(s.Err())
}

func main() {
	reader()
	writer()
	tokens("a\r\n\nlast", bufio.ScanLines)
	tokens("short\nfar too long a line\n", bufio.ScanLines)
	tokens("  two\u00a0words \n", bufio.ScanWords)
	tokens("a€\xff", bufio.ScanRunes)
	tokens("é", bufio.ScanBytes)
	tokens("abc", func(data []byte, atEOF bool) (int, []byte, error) {
		return 1, data[:1], bufio.ErrFinalToken
	})
	tokens("abc", func([]byte, bool) (int, []byte, error) { return 9, nil, nil })
}
