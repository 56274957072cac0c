// RUN: %check-run --like-go %s

package main

import (
	"bytes"
	"fmt"
	"os"
	"strings"
	"unicode"
)

func try(f func()) {
	defer func() { fmt.Println("recovered:", recover()) }()
	f()
}

func functions() {
	s, comma := []byte(" héllo, wörld,,\xff "), []byte(",")
	fmt.Println(bytes.Index(s, comma), bytes.LastIndex(s, comma), bytes.Count(s, comma))
	fmt.Println(bytes.IndexRune(s, 'ö'), bytes.IndexAny(s, "wl"), bytes.LastIndexFunc(s, unicode.IsLetter))
	fmt.Println(bytes.Equal(nil, []byte{}), bytes.Compare(s, comma), bytes.EqualFold([]byte("É"), []byte("é")))
	fmt.Println(bytes.HasPrefix(s, s[:3]), bytes.HasSuffix(comma, s), bytes.Contains(s, nil))
	fmt.Printf("%q %q\n", bytes.Split(s, comma), bytes.SplitAfterN(s, comma, 2))
	fmt.Printf("%q %q\n", bytes.Split(s[:4], nil), bytes.Join(bytes.Fields(s), comma))
	fmt.Printf("%q %q\n", bytes.ToUpper(s), bytes.Replace(s, comma, []byte("; "), 2))
	fmt.Printf("%q %q %q\n", bytes.TrimSpace(s), bytes.Trim(s, " h"), bytes.Runes(s[:4]))
	fmt.Println(bytes.TrimSpace(s[:1]) == nil, bytes.Clone(nil) == nil)

	long := append(bytes.Repeat([]byte("ab"), 500), 'c')
	fmt.Println(bytes.Index(long, long[960:]), bytes.Index(long[:1000], long[960:]))
	try(func() { bytes.Repeat(s, -1) })

	// Pieces share memory with the whole, but appending to one spares the next.
	pieces := bytes.Split(s, comma)
	pieces[1][1] = 'W'
	_ = append(pieces[0], '!')
	before, after, found := bytes.Cut(s, comma)
	fmt.Printf("%q %q %v\n", before, after, found)
}

func buffers() {
	var b bytes.Buffer
	b.WriteRune('é')
	fmt.Fprintf(&b, "%d\nrest", 42)
	fmt.Println(b.Len(), b.Cap(), b.UnreadByte())
	fmt.Println(b.ReadRune())
	fmt.Println(b.UnreadRune(), b.UnreadRune())
	fmt.Println(b.ReadString('\n'))
	fmt.Println(b.ReadBytes('\n'))
	fmt.Println(b.ReadByte())
	fmt.Println(b.ReadFrom(strings.NewReader(strings.Repeat("x", 2000))))
	b.Next(1990)
	b.Truncate(3)
	fmt.Println(b.WriteTo(os.Stdout))
	try(func() { b.Truncate(1) })

	for i := range 10000 {
		b.WriteString("ab")
		b.Next(1 + i%2)
	}
	fmt.Println(b.Len(), bytes.NewBufferString("text"), (*bytes.Buffer)(nil).String())

	data := []byte("abc")
	r := bytes.NewReader(data)
	data[0] = 'A'
	fmt.Println(r.UnreadByte())
	fmt.Println(r.ReadByte())
	fmt.Println(r.WriteTo(os.Stdout))
	fmt.Println(r.Read(data))
}

func main() {
	functions()
	buffers()
}
