package runtime

import (
	"internal/abi"
	"internal/native"
	"sync/atomic"
	"unsafe"
)

type watch struct {
	native.Watch
	// Its key in watched, or 0.
	key uintptr
	// It gets the object of a finalizer.
	onDeath func(object unsafe.Pointer)
}

// The finalizers and the handles of weak pointers, by kind and hidden address.
var watched struct {
	lock   mutex
	byKind [native.Finalizer + 1]map[uintptr]*watch
}

func hide(object unsafe.Pointer) uintptr { return ^uintptr(object) }

func newWatch(kind uint32, object unsafe.Pointer, onDeath func(unsafe.Pointer)) *watch {
	w := &watch{Watch: native.Watch{Hidden: hide(object), Kind: kind}, onDeath: onDeath}
	native.AddWatch(&w.Watch, handleDeaths)
	KeepAlive(object)
	return w
}

// findWatch needs the lock. The address may be that of an object since dead.
func findWatch(kind uint32, object unsafe.Pointer) *watch {
	w := watched.byKind[kind][hide(object)]
	if w == nil || native.Reveal(&w.Watch) != object {
		return nil
	}
	return w
}

// listWatch needs the lock.
func listWatch(kind uint32, object unsafe.Pointer, onDeath func(unsafe.Pointer)) *watch {
	if watched.byKind[kind] == nil {
		watched.byKind[kind] = map[uintptr]*watch{}
	}
	w := newWatch(kind, object, onDeath)
	w.key = hide(object)
	watched.byKind[kind][w.key] = w
	return w
}

// The collector runs it, on one goroutine at a time.
func handleDeaths() {
	for dead := native.TakeDeaths(); dead != nil; dead = native.TakeDeaths() {
		w := (*watch)(unsafe.Pointer(dead))
		kind, object, onDeath := atomic.LoadUint32(&w.Kind), w.Object, w.onDeath
		w.Object, w.onDeath = nil, nil
		if kind == native.Weak || kind == native.Finalizer {
			watched.lock.lock()
			if watched.byKind[kind][w.key] == w {
				delete(watched.byKind[kind], w.key)
			}
			watched.lock.unlock()
		}
		if kind == native.Finalizer || kind == native.Cleanup {
			onDeath(object)
		}
	}
}

// The tests of Go's library wait with this.
//
//go:linkname awaitDeaths runtime.blockUntilEmptyFinalizerQueue
//go:linkname awaitDeaths sync_test.runtime_blockUntilEmptyCleanupQueue
//go:linkname awaitDeaths unique.runtime_blockUntilEmptyCleanupQueue
func awaitDeaths(nanoseconds int64) (isDone bool) {
	for start := nanotime(); native.HasDeaths(); Gosched() {
		if nanotime()-start > nanoseconds {
			return false
		}
	}
	return true
}

func SetFinalizer(obj any, finalizer any) {
	held := *(*abi.EmptyInterface)(unsafe.Pointer(&obj))
	switch {
	case held.Type == nil:
		fatal("runtime.SetFinalizer: first argument is nil")
	case held.Type.Kind() != abi.Pointer:
		fatal("runtime.SetFinalizer: first argument is " + held.Type.String() + ", not pointer")
	case native.FindObject(held.Data) == nil:
		return
	}
	var call func(unsafe.Pointer)
	if finalizer != nil {
		call = adaptFinalizer(held.Type, *(*abi.EmptyInterface)(unsafe.Pointer(&finalizer)))
	}
	watched.lock.lock()
	defer watched.lock.unlock()
	if w := findWatch(native.Finalizer, held.Data); w != nil && call != nil {
		fatal("runtime.SetFinalizer: finalizer already set")
	} else if w != nil {
		atomic.StoreUint32(&w.Kind, native.Cancelled)
		delete(watched.byKind[native.Finalizer], w.key)
	} else if call != nil {
		listWatch(native.Finalizer, held.Data, call)
	}
}

func adaptFinalizer(pointer *abi.Type, function abi.EmptyInterface) func(unsafe.Pointer) {
	if function.Type.Kind() != abi.Func {
		fatal("runtime.SetFinalizer: second argument is " + function.Type.String() + ", not a function")
	}
	t := function.Type.FuncType()
	if t.NumIn() != 1 || t.IsVariadic() || !pointer.Implements(t.In(0)) &&
		(t.In(0).Kind() != abi.Pointer || t.In(0).Elem() != pointer.Elem()) {
		fatal("runtime.SetFinalizer: cannot pass " + pointer.String() + " to finalizer " + t.String())
	}
	return func(object unsafe.Pointer) {
		argument := &abi.EmptyInterface{Type: pointer, Data: object}
		values := []unsafe.Pointer{unsafe.Pointer(&argument.Data)}
		if t.In(0).Kind() == abi.Interface {
			values[0] = unsafe.Pointer(argument)
		}
		for _, result := range t.OutSlice() {
			values = append(values, result.New())
		}
		native.CallClosure(native.Type(t), function.Data, &values[0])
	}
}

type Cleanup struct{ watch *watch }

func AddCleanup[T, S any](ptr *T, cleanup func(S), arg S) Cleanup {
	if ptr == nil {
		panic("runtime.AddCleanup: ptr is nil")
	}
	if kind := abi.TypeFor[S]().Kind(); (kind == abi.Pointer || kind == abi.UnsafePointer) &&
		*(*unsafe.Pointer)(unsafe.Pointer(&arg)) == unsafe.Pointer(ptr) {
		panic("runtime.AddCleanup: ptr is equal to arg, cleanup will never run")
	}
	return addCleanup(unsafe.Pointer(ptr), func(unsafe.Pointer) { cleanup(arg) })
}

func addCleanup(object unsafe.Pointer, run func(unsafe.Pointer)) Cleanup {
	if native.FindObject(object) == nil {
		return Cleanup{}
	}
	return Cleanup{newWatch(native.Cleanup, object, run)}
}

func (c Cleanup) Stop() {
	if c.watch != nil {
		atomic.StoreUint32(&c.watch.Kind, native.Cancelled)
	}
}

//go:linkname makeWeak weak.runtime_registerWeakPointer
func makeWeak(object unsafe.Pointer) *watch {
	watched.lock.lock()
	defer watched.lock.unlock()
	if w := findWatch(native.Weak, object); w != nil {
		return w
	}
	return listWatch(native.Weak, object, nil)
}

//go:linkname makeStrong weak.runtime_makeStrongFromWeak
func makeStrong(w *watch) unsafe.Pointer { return native.Reveal(&w.Watch) }
