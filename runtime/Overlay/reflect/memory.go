package reflect

import (
	"internal/abi"
	"internal/native"
	"internal/unsafeheader"
	"unsafe"
)

//
// Interfaces. One holds a small value of any kind in its word, where a Value
// holds only those that are addresses.
//

func unpackEface(i any) Value {
	held := *(*abi.EmptyInterface)(unsafe.Pointer(&i))
	switch t := held.Type; {
	case t == nil:
		return Value{}
	case t.IsDirectIface():
		return Value{t, held.Data, flag(t.Kind())}
	case !t.IsInWord():
		return Value{t, held.Data, flag(t.Kind()) | flagIndir}
	default:
		return Value{t, spillWord(held.Data), flag(t.Kind()) | flagIndir}
	}
}

func spillWord(word unsafe.Pointer) unsafe.Pointer {
	if number := uintptr(word); number < uintptr(len(smallNumbers)) {
		return unsafe.Pointer(&smallNumbers[uint8(number)])
	}
	return unsafe.Pointer(new(word))
}

func packEfaceData(v Value) unsafe.Pointer {
	t := v.typ()
	if v.flag&flagIndir == 0 {
		return v.ptr
	}
	if v.flag&flagAddr == 0 || t.IsInWord() {
		return t.Word(v.ptr)
	}
	return copyVal(t, 0, v.ptr).ptr
}

func ifaceE2I(_ *abi.Type, value any, target unsafe.Pointer) { *(*any)(target) = value }

//
// Variables and slices
//

var zeroVal [abi.ZeroValSize]byte

func add(p unsafe.Pointer, offset uintptr, _ string) unsafe.Pointer { return unsafe.Add(p, offset) }

func bytesAt(p unsafe.Pointer, t *abi.Type, count int) []byte {
	return unsafe.Slice((*byte)(p), t.Size()*uintptr(count))
}

func fits(t *abi.Type, count int) bool {
	return count >= 0 && (t.Size() == 0 || uintptr(count) <= maxSize/t.Size())
}

func unsafe_New(t *abi.Type) unsafe.Pointer                    { return t.New() }
func typedmemmove(t *abi.Type, to, from unsafe.Pointer)        { t.Move(to, from) }
func typedmemclr(t *abi.Type, p unsafe.Pointer)                { clear(bytesAt(p, t, 1)) }
func typedarrayclear(t *abi.Type, p unsafe.Pointer, count int) { clear(bytesAt(p, t, count)) }
func verifyNotInHeapPtr(uintptr) bool                          { return true }

func unsafe_NewArray(t *abi.Type, count int) unsafe.Pointer {
	if !fits(t, count) {
		native.PanicMessage("runtime: allocation size out of range")
	}
	return native.Allocate(t.Size()*uintptr(count), t.Pointers())
}

func typedslicecopy(t *abi.Type, to, from unsafeheader.Slice) int {
	contentEscapes(from.Data)
	count := min(to.Len, from.Len)
	copy(bytesAt(to.Data, t, count), bytesAt(from.Data, t, count))
	return count
}

// growslice keeps what is between the length and the capacity too.
func growslice(t *abi.Type, old unsafeheader.Slice, added int) unsafeheader.Slice {
	if !fits(t, old.Len+added) {
		native.PanicMessage("runtime error: growslice: len out of range")
	}
	contentEscapes(old.Data)
	data, capacity := native.GrowSlice(old.Data, old.Cap, old.Cap, old.Len+added, t.Size(), t.Pointers())
	return unsafeheader.Slice{Data: data, Len: old.Len, Cap: capacity}
}

func unsafeslice(t *abi.Type, p unsafe.Pointer, count int) {
	if !fits(t, count) {
		native.PanicMessage("runtime error: unsafe.Slice: len out of range")
	}
	if p == nil && count > 0 {
		native.PanicMessage("runtime error: unsafe.Slice: ptr is nil and len is not zero")
	}
}

func (v Value) Slice(i, j int) Value {
	if v.kind() != String {
		return v.cut("reflect.Value.Slice", i, j, nil)
	}
	text := v.String()
	if i < 0 || j < i || j > len(text) {
		panic("reflect.Value.Slice: string slice index out of bounds")
	}
	return Value{v.typ(), unsafe.Pointer(new(text[i:j])), v.flag}
}

func (v Value) Slice3(i, j, k int) Value { return v.cut("reflect.Value.Slice3", i, j, &k) }

// cut slices an array or a slice. Without a limit, it keeps the capacity.
func (v Value) cut(op string, low, high int, limit *int) Value {
	t, whole := v.typ(), unsafeheader.Slice{}
	switch {
	case v.kind() == Slice:
		whole = *(*unsafeheader.Slice)(v.ptr)
	case v.kind() != Array:
		panic(&ValueError{op, v.kind()})
	case !v.CanAddr():
		panic(op + ": slice of unaddressable array")
	default:
		whole = unsafeheader.Slice{Data: v.ptr, Cap: t.Len()}
		t = SliceOf(toType(t.Elem())).common()
	}
	if limit == nil {
		limit = &whole.Cap
	}
	if low < 0 || high < low || *limit < high || *limit > whole.Cap {
		panic(op + ": slice index out of bounds")
	}
	part := &unsafeheader.Slice{Data: whole.Data, Len: high - low, Cap: *limit - low}
	if part.Cap > 0 {
		part.Data = unsafe.Add(whole.Data, uintptr(low)*t.Elem().Size())
	}
	return Value{t, unsafe.Pointer(part), v.flag.ro() | flagIndir | flag(Slice)}
}

func (v Value) IsZero() bool {
	switch v.kind() {
	case Invalid:
		panic(&ValueError{"reflect.Value.IsZero", Invalid})
	case Chan, Func, Interface, Map, Pointer, Slice, UnsafePointer:
		return v.IsNil()
	case String:
		return v.Len() == 0
	case Float32, Float64:
		return v.Float() == 0
	case Complex64, Complex128:
		return v.Complex() == 0
	}
	t := v.typ()
	if t.IsPlain() {
		return isZero(bytesAt(v.ptr, t, 1))
	}
	for i := range t.Len() {
		if !v.Index(i).IsZero() {
			return false
		}
	}
	if v.kind() == Struct {
		for i, field := range t.StructType().Fields {
			if field.Name.Name() != "_" && !v.Field(i).IsZero() {
				return false
			}
		}
	}
	return true
}
