package runtime

// The backends provide these. A program counter stands for one call of the
// source, even where several were inlined into each other.

func Stack(buf []byte, all bool) int
func callers(skip int, pc []uintptr) int
func functionAt(pc uintptr) string
func fileAt(pc uintptr) string
func lineAt(pc uintptr) int

// Callers fills pc with the calls that the goroutine is in. It leaves out skip
// of them, starting with its own.
//
//fgg:standard
func Callers(skip int, pc []uintptr) int { return callers(skip, pc) }

// Caller tells where it is called, or with skip where that function is, and so on.
//
//fgg:standard
func Caller(skip int) (pc uintptr, file string, line int, ok bool) {
	var found [1]uintptr
	if callers(skip+1, found[:]) == 0 {
		return 0, "", 0, false
	}
	return found[0], fileAt(found[0]), lineAt(found[0]), true
}

// A Func is a function of the program.
type Func struct{ name string }

func FuncForPC(pc uintptr) *Func {
	if name := functionAt(pc); name != "" {
		return &Func{name}
	}
	return nil
}

func (f *Func) Name() string {
	if f == nil {
		return ""
	}
	return f.name
}

func (f *Func) FileLine(pc uintptr) (file string, line int) { return fileAt(pc), lineAt(pc) }

// A Frame is one call.
type Frame struct {
	PC       uintptr
	Func     *Func
	Function string
	File     string
	Line     int
}

// Frames describes what Callers has found.
type Frames struct{ rest []uintptr }

func CallersFrames(callers []uintptr) *Frames { return &Frames{callers} }

func (f *Frames) Next() (frame Frame, more bool) {
	if len(f.rest) == 0 {
		return frame, false
	}
	pc := f.rest[0]
	f.rest = f.rest[1:]
	function := FuncForPC(pc)
	return Frame{pc, function, function.Name(), fileAt(pc), lineAt(pc)}, len(f.rest) > 0
}
