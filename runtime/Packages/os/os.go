// Package os has the program's arguments, environment, exit and standard
// streams.
package os

import (
	"errors"
	"io"
)

// The backends provide these.

func Exit(code int)
func args() []string
func Environ() []string
func writeString(fd int, s string) (n int, err error)

// readString reads at most limit bytes of standard input, and none at its end.
func readString(limit int) (s string, err error)

// Args starts with the program's name.
var Args = args()

func LookupEnv(key string) (value string, ok bool) {
	for _, entry := range Environ() {
		if key != "" && len(entry) > len(key) && entry[:len(key)+1] == key+"=" {
			return entry[len(key)+1:], true
		}
	}
	return "", false
}

func Getenv(key string) string {
	value, _ := LookupEnv(key)
	return value
}

// A File is one of the standard streams.
type File struct {
	fd   int
	name string
}

var (
	Stdin  = &File{0, "/dev/stdin"}
	Stdout = &File{1, "/dev/stdout"}
	Stderr = &File{2, "/dev/stderr"}
)

var ErrInvalid = errors.New("invalid argument")

func (f *File) Name() string { return f.name }

func (f *File) Read(b []byte) (n int, err error) {
	if f == nil || f.fd != 0 {
		return 0, f.refuse("read")
	}
	if len(b) == 0 {
		return 0, nil
	}
	s, err := readString(len(b))
	if s == "" && err == nil {
		return 0, io.EOF
	}
	return copy(b, s), err
}

func (f *File) Write(b []byte) (n int, err error) {
	return f.WriteString(string(b))
}

func (f *File) WriteString(s string) (n int, err error) {
	if f == nil || f.fd == 0 {
		return 0, f.refuse("write")
	}
	return writeString(f.fd, s)
}

func (f *File) refuse(operation string) error {
	if f == nil {
		return ErrInvalid
	}
	return errors.New(operation + " " + f.name + ": bad file descriptor")
}
