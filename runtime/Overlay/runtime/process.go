package runtime

import (
	"internal/godebugs"
	"internal/native"
	"internal/strconv"
	"unsafe"
)

//go:linkname args os.runtime_args
func args() []string { return unsafe.Slice(native.Args()) }

//go:linkname environment syscall.runtime_envs
func environment() []string { return unsafe.Slice(native.Environment()) }

// getenv reads the environment that the program started with.
func getenv(name string) string {
	for _, entry := range environment() {
		if len(entry) > len(name) && entry[len(name)] == '=' && entry[:len(name)] == name {
			return entry[len(name)+1:]
		}
	}
	return ""
}

//go:linkname exit syscall.Exit
func exit(status int) { native.Exit(status) }

// There is nothing to do before an exit or an exec. Fork sees to signals by
// itself, and SIGSYS comes only on Android.
//
//go:linkname prepareNothing os.ignoreSIGSYS
//go:linkname prepareNothing os.restoreSIGSYS
//go:linkname prepareNothing os.runtime_beforeExit
//go:linkname prepareNothing syscall.runtime_AfterExec
//go:linkname prepareNothing syscall.runtime_AfterFork
//go:linkname prepareNothing syscall.runtime_AfterForkInChild
//go:linkname prepareNothing syscall.runtime_BeforeExec
//go:linkname prepareNothing syscall.runtime_BeforeFork
func prepareNothing() {}

//
// System calls that other packages leave to this one
//

const (
	sysWrite = 1
	sysFcntl = 72
)

//go:linkname callAtOnce internal/runtime/syscall/linux.Syscall6
func callAtOnce(number, a, b, c, d, e, f uintptr) (result, _, errno uintptr) {
	const maxErrno = 4095
	answer := native.CallSystemAtOnce(&[7]uintptr{number, a, b, c, d, e, f})
	if answer < 0 && answer >= -maxErrno {
		return ^uintptr(0), 0, uintptr(-answer)
	}
	return uintptr(answer), 0, 0
}

//go:linkname fcntl
func fcntl(fd, command, argument int32) (result, errno int32) {
	answer, _, failure := callAtOnce(sysFcntl, uintptr(fd), uintptr(command), uintptr(argument), 0, 0, 0)
	return int32(answer), int32(failure)
}

//go:linkname write
func write(fd uintptr, data unsafe.Pointer, size int32) int32 {
	return int32(native.CallSystemAtOnce(&[7]uintptr{sysWrite, fd, uintptr(data), uintptr(size)}))
}

// A long request is left to a system call, which holds up no collection.
//
//go:linkname vgetrandom
func vgetrandom(data []byte, flags uint32) (count int, isSupported bool) {
	const maxSize = 1 << 16
	if len(data) > maxSize {
		return -1, false
	}
	count = native.FillRandomly(unsafe.SliceData(data), len(data), flags)
	return count, count >= 0
}

//go:linkname getAuxv
func getAuxv() []uintptr { return nil }

//
// Signals
//

//go:linkname deliverSignal os/signal.signal_enable
func deliverSignal(signal uint32) { native.SetSignalAction(int(signal), native.DeliverSignal) }

//go:linkname restoreSignal os/signal.signal_disable
func restoreSignal(signal uint32) { native.SetSignalAction(int(signal), native.UsualAction) }

//go:linkname ignoreSignal os/signal.signal_ignore
func ignoreSignal(signal uint32) { native.SetSignalAction(int(signal), native.IgnoreSignal) }

//go:linkname isSignalIgnored os/signal.signal_ignored
func isSignalIgnored(signal uint32) bool { return native.IsSignalIgnored(int(signal)) }

//go:linkname awaitSignal os/signal.signal_recv
func awaitSignal() uint32 { return uint32(native.AwaitSignal()) }

//go:linkname awaitDeliveries os/signal.signalWaitUntilIdle
func awaitDeliveries() {
	for native.HasPendingSignal() {
		Gosched()
	}
}

//go:linkname onBrokenPipe os.sigpipe
func onBrokenPipe() { native.DieOfBrokenPipe() }

//
// GODEBUG
//

// The N of the main module's `go 1.N`, or 0 outside a module.
//
//go:linkname languageVersion internal/buildfacts.languageVersion
var languageVersion int

// What `godebug` in go.mod and `//go:debug` set, each after a comma.
//
//go:linkname debugSettings internal/buildfacts.debugSettings
var debugSettings string

var onDebugChange func(defaults, given string)

func debugDefaults() (settings string) {
	const oldest, marker = 20, ",default=go1."
	version := languageVersion
	for rest := debugSettings; len(rest) >= len(marker)+2; rest = rest[1:] {
		if rest[:len(marker)] == marker {
			version, _ = strconv.Atoi(rest[len(marker):][:2])
		}
	}
	for _, setting := range godebugs.All {
		if version > 0 && setting.Changed > max(version, oldest) {
			settings += "," + setting.Name + "=" + setting.Old
		}
	}
	return settings + debugSettings
}

func init() {
	const marker = ",panicnil="
	isAllowed := false
	for rest := debugDefaults() + "," + getenv("GODEBUG"); len(rest) > len(marker); rest = rest[1:] {
		if rest[:len(marker)] == marker {
			isAllowed = rest[len(marker)] == '1'
		}
	}
	if isAllowed {
		native.AllowNilPanics()
	}
}

//go:linkname watchDebug internal/godebug.setUpdate
func watchDebug(onChange func(defaults, given string)) {
	onDebugChange = onChange
	onChange(debugDefaults(), getenv("GODEBUG"))
}

//go:linkname onSetenv syscall.runtimeSetenv
func onSetenv(name, value string) {
	if name == "GODEBUG" && onDebugChange != nil {
		onDebugChange(debugDefaults(), value)
	}
}

//go:linkname onUnsetenv syscall.runtimeUnsetenv
func onUnsetenv(name string) { onSetenv(name, "") }

//go:linkname onClearenv syscall.runtimeClearenv
func onClearenv() { onUnsetenv("GODEBUG") }

// The runtime's one setting is not counted.
//
//go:linkname ignoreCounters internal/godebug.setNewIncNonDefault
func ignoreCounters() {}

var counters struct {
	lock   mutex
	byName map[string]func() uint64
}

//go:linkname addCounter internal/godebug.registerMetric
func addCounter(name string, read func() uint64) {
	counters.lock.lock()
	defer counters.lock.unlock()
	if counters.byName == nil {
		counters.byName = map[string]func() uint64{}
	}
	counters.byName[name] = read
}

//go:linkname findCounter runtime/metrics.findCounter
func findCounter(name string) func() uint64 {
	counters.lock.lock()
	defer counters.lock.unlock()
	return counters.byName[name]
}
