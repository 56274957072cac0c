package runtime

import "internal/native"

// A program counter stands for one call of the source, even where several were
// inlined into each other.

func Callers(skip int, pc []uintptr) int { return native.Callers(skip, pc) }

func Caller(skip int) (pc uintptr, file string, line int, ok bool) {
	var found [1]uintptr
	if native.Callers(skip+1, found[:]) == 0 {
		return
	}
	frame := describe(found[0])
	return frame.PC, frame.File, frame.Line, true
}

func Stack(buf []byte, all bool) int { return native.ShowStack(buf, all) }

type Func struct{ counter uintptr }

func FuncForPC(pc uintptr) *Func {
	if native.GetFunctionAt(pc) == "" {
		return nil
	}
	return &Func{pc}
}

func (f *Func) Name() string {
	if f == nil {
		return ""
	}
	return native.GetFunctionAt(f.counter)
}

func (f *Func) Entry() uintptr { return native.GetEntryAt(f.counter) }

func (f *Func) FileLine(pc uintptr) (file string, line int) {
	return native.GetFileAt(pc), native.GetLineAt(pc)
}

type Frame struct {
	PC       uintptr
	Func     *Func
	Function string
	File     string
	Line     int
	Entry    uintptr
}

// describe leaves out Func, which takes an allocation.
func describe(pc uintptr) Frame {
	return Frame{pc, nil, native.GetFunctionAt(pc), native.GetFileAt(pc), native.GetLineAt(pc),
		native.GetEntryAt(pc)}
}

type Frames struct{ rest []uintptr }

func CallersFrames(callers []uintptr) *Frames { return &Frames{callers} }

func (f *Frames) Next() (frame Frame, more bool) {
	for len(f.rest) > 0 && frame.Function == "" {
		frame, f.rest = describe(f.rest[0]), f.rest[1:]
	}
	if frame.Function == "" {
		return Frame{}, false
	}
	frame.Func = &Func{frame.PC}
	return frame, len(f.rest) > 0
}
