package abi

import (
	"internal/native"
	"sync/atomic"
	"unsafe"
)

// A Type is the start of a descriptor, the LinkedType of UnitAbi.h. The types
// in views.go show more of it, under the names that package reflect expects.
//
// A descriptor may lack all but its identity until it is completed, which each
// method here sees to. Package reflect asks for the kind before it reads a field.
type Type struct {
	_                         string
	Size_                     uintptr
	_                         uint64
	_                         uint32
	_                         uint8
	direct, plain, comparable bool
}

type descriptor struct {
	Type
	element, key *Type
	length       uintptr
	members      *StructField
	_            [6]uint64
	underlying   uint64
	_            [3]uint64
	pointer      atomic.Pointer[Type]
	_            [3]uint64

	alignment, _              uint8
	hasPointers, isComplete   bool
	kind                      Kind
	isNamed                   bool
	direction                 ChanDir
	paramCount, resultCount   uint16
	packagePath, memberOrigin Name
	components                []*Type
	_                         unsafe.Pointer
}

type Kind uint8

// In the order of package reflect's.
const (
	Invalid Kind = iota
	Bool
	Int
	Int8
	Int16
	Int32
	Int64
	Uint
	Uint8
	Uint16
	Uint32
	Uint64
	Uintptr
	Float32
	Float64
	Complex64
	Complex128
	Array
	Chan
	Func
	Interface
	Map
	Pointer
	Slice
	String
	Struct
	UnsafePointer
)

type ChanDir uint8

const (
	InvalidDir ChanDir = iota
	RecvDir
	SendDir
	BothDir
)

func (t *Type) complete() *descriptor {
	d := (*descriptor)(unsafe.Pointer(t))
	// The top byte of this word is isComplete, which another thread may be setting.
	if atomic.LoadUint32((*uint32)(unsafe.Pointer(&d.alignment)))>>24 == 0 {
		native.CompleteType(native.Type(t))
	}
	return d
}

// EmptyInterface is the form of any interface, with methods or without.
type EmptyInterface struct {
	Type *Type
	Data unsafe.Pointer
}

type CommonInterface = EmptyInterface

func TypeOf(value any) *Type {
	return (*Type)(NoEscape(unsafe.Pointer((*EmptyInterface)(unsafe.Pointer(&value)).Type)))
}

func TypeFor[T any]() *Type { return TypeOf((*T)(nil)).Elem() }

func (t *Type) Common() *Type    { return &t.complete().Type }
func (t *Type) Kind() Kind       { return t.complete().kind }
func (t *Type) Size() uintptr    { return t.complete().Size_ }
func (t *Type) Align() int       { return int(t.complete().alignment) }
func (t *Type) FieldAlign() int  { return t.Align() }
func (t *Type) Pointers() bool   { return t.complete().hasPointers }
func (t *Type) HasName() bool    { return t.complete().isNamed }
func (t *Type) Comparable() bool { return t.complete().comparable }
func (t *Type) PkgPath() string  { return t.complete().packagePath.text }
func (t *Type) String() string   { return native.GetTypeName(native.Type(t)) }

// These give zero for a type of another kind.

func (t *Type) Elem() *Type      { return t.complete().element }
func (t *Type) Key() *Type       { return t.complete().key }
func (t *Type) ChanDir() ChanDir { return t.complete().direction }

func (t *Type) Len() int {
	if t.Kind() != Array {
		return 0
	}
	return int(t.complete().length)
}

// IsPlain tells whether two values are equal exactly when their bytes are.
func (t *Type) IsPlain() bool { return t.complete().plain }

// IsDirectIface tells whether a reflect.Value holds the value itself.
func (t *Type) IsDirectIface() bool {
	return (1<<Chan|1<<Func|1<<Map|1<<Pointer|1<<UnsafePointer)>>t.Kind()&uint32(1) != 0
}

// IsInWord tells whether an interface does, as it does any of up to eight bytes.
func (t *Type) IsInWord() bool { return t.complete().direct }

func (t *Type) Equal(a, b unsafe.Pointer) bool { return native.EqualAt(native.Type(t), a, b) }

func (t *Type) Implements(wanted *Type) bool {
	return wanted.Kind() == Interface &&
		native.Implements(native.Type(t.Common()), native.Type(wanted))
}

func (t *Type) HasUnderlyingOf(u *Type) bool {
	return t.complete().underlying == u.complete().underlying
}

// New gives the address of a zero value.
func (t *Type) New() unsafe.Pointer { return native.Allocate(t.Size(), t.Pointers()) }

// Move copies a value. What that points to is then out of the compiler's sight.
func (t *Type) Move(to, from unsafe.Pointer) {
	if alwaysFalse {
		escapeSink = *(*unsafe.Pointer)(from)
	}
	size := t.Size()
	copy(unsafe.Slice((*byte)(to), size), unsafe.Slice((*byte)(from), size))
}

// Word gives the data word of an interface with the value at address, which
// must not change afterwards.
func (t *Type) Word(address unsafe.Pointer) (word unsafe.Pointer) {
	if !t.IsInWord() {
		return address
	}
	if t.Size_ == unsafe.Sizeof(word) {
		return *(*unsafe.Pointer)(address)
	}
	t.Move(unsafe.Pointer(&word), address)
	return word
}

// A Method is an exported one of a type that is no interface.
type Method struct {
	Name string
	// It has no receiver.
	Type *Type
	Slot unsafe.Pointer
}

// ExportedMethods lists them by name. Those with type parameters are left out.
func (t *Type) ExportedMethods() []Method {
	first, count := native.ListMethods(native.Type(t.Common()))
	return unsafe.Slice((*Method)(first), count)
}

func (t *Type) NumMethod() int {
	if t.Kind() == Interface {
		return int(t.complete().length)
	}
	return len(t.ExportedMethods())
}

// An UncommonType is what package reflect must name, and never gets.
type UncommonType struct{}

func (t *Type) Uncommon() *UncommonType { return nil }
