// RUN: %check-run --like-go %s

package main

import (
	"errors"
	"fmt"
	"io"
)

// A source has Read and nothing else.
type source string

func (s *source) Read(p []byte) (int, error) {
	if *s == "" {
		return 0, io.EOF
	}
	n := copy(p, *s)
	*s = (*s)[n:]
	return n, nil
}

func from(text source) io.Reader { return &text }

type sink string

func (s sink) Write(p []byte) (int, error) {
	fmt.Printf("%s %q\n", string(s), p)
	return len(p), nil
}

func main() {
	joined := io.MultiReader(from("ab"), from(""), io.LimitReader(from("cdef"), 2))
	fmt.Println(io.ReadAll(io.NopCloser(io.TeeReader(joined, sink("tee")))))
	fmt.Println(io.CopyN(io.MultiWriter(sink("one"), sink("two")), from("abc"), 2))
	fmt.Println(io.CopyN(io.Discard, from("abc"), 4))
	buf := make([]byte, 4)
	for least := 2; least <= 5; least++ {
		fmt.Println(io.ReadAtLeast(from("abc"), buf, least))
	}

	r, w := io.Pipe()
	go func() {
		io.WriteString(w, "through a pipe")
		w.CloseWithError(errors.New("broken"))
	}()
	fmt.Println(r.Read(buf))
	rest, err := io.ReadAll(r)
	fmt.Println(string(rest), err)
	fmt.Println(w.Write(buf))

	r, w = io.Pipe()
	go func() {
		r.Read(buf)
		r.Close()
	}()
	fmt.Println(io.WriteString(w, "cut short"))
	fmt.Println(r.Read(buf))
}
