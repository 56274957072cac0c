// Package log writes lines with a header, to standard error by default.
package log

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"
)

// The flags choose the parts of the header.
const (
	Ldate = 1 << iota
	Ltime
	Lmicroseconds
	Llongfile
	Lshortfile
	LUTC
	Lmsgprefix
	LstdFlags = Ldate | Ltime
)

// A Logger makes one Write for each message, and one at a time.
type Logger struct {
	// settings is apart from writing so that a writer may read them.
	settings sync.Mutex
	prefix   string
	flag     int
	writing  sync.Mutex
	out      io.Writer
}

func New(out io.Writer, prefix string, flag int) *Logger {
	return &Logger{out: out, prefix: prefix, flag: flag}
}

func get[T any](mutex *sync.Mutex, field *T) T {
	mutex.Lock()
	defer mutex.Unlock()
	return *field
}

func set[T any](mutex *sync.Mutex, field *T, value T) {
	mutex.Lock()
	defer mutex.Unlock()
	*field = value
}

func (l *Logger) Flags() int              { return get(&l.settings, &l.flag) }
func (l *Logger) SetFlags(flag int)       { set(&l.settings, &l.flag, flag) }
func (l *Logger) Prefix() string          { return get(&l.settings, &l.prefix) }
func (l *Logger) SetPrefix(prefix string) { set(&l.settings, &l.prefix, prefix) }
func (l *Logger) Writer() io.Writer       { return get(&l.writing, &l.out) }
func (l *Logger) SetOutput(w io.Writer)   { set(&l.writing, &l.out, w) }

func header(prefix string, flag int) string {
	layout := ""
	if flag&Ldate != 0 {
		layout = "2006/01/02 "
	}
	if flag&Lmicroseconds != 0 {
		layout += "15:04:05.000000 "
	} else if flag&Ltime != 0 {
		layout += "15:04:05 "
	}
	now := time.Now()
	if flag&LUTC != 0 {
		now = now.UTC()
	}
	text := now.Format(layout)
	if flag&(Lshortfile|Llongfile) != 0 {
		// There is no way to know the caller.
		text += "???:0: "
	}
	if flag&Lmsgprefix != 0 {
		return text + prefix
	}
	return prefix + text
}

// Output writes s as a line.
func (l *Logger) Output(calldepth int, s string) error {
	line := strings.TrimSuffix(header(l.Prefix(), l.Flags())+s, "\n") + "\n"
	l.writing.Lock()
	defer l.writing.Unlock()
	_, err := l.out.Write([]byte(line))
	return err
}

func (l *Logger) fatal(s string) {
	l.Output(0, s)
	os.Exit(1)
}

func (l *Logger) raise(s string) {
	l.Output(0, s)
	panic(s)
}

func (l *Logger) Print(v ...any)                 { l.Output(0, fmt.Sprint(v...)) }
func (l *Logger) Printf(format string, v ...any) { l.Output(0, fmt.Sprintf(format, v...)) }
func (l *Logger) Println(v ...any)               { l.Output(0, fmt.Sprintln(v...)) }
func (l *Logger) Fatal(v ...any)                 { l.fatal(fmt.Sprint(v...)) }
func (l *Logger) Fatalf(format string, v ...any) { l.fatal(fmt.Sprintf(format, v...)) }
func (l *Logger) Fatalln(v ...any)               { l.fatal(fmt.Sprintln(v...)) }
func (l *Logger) Panic(v ...any)                 { l.raise(fmt.Sprint(v...)) }
func (l *Logger) Panicf(format string, v ...any) { l.raise(fmt.Sprintf(format, v...)) }
func (l *Logger) Panicln(v ...any)               { l.raise(fmt.Sprintln(v...)) }
