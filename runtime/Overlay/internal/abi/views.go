package abi

import (
	"internal/native"
	"unsafe"
)

// Where the fields of a descriptor are, from the end of its Type.
const (
	toDirection    = unsafe.Offsetof(descriptor{}.direction) - unsafe.Sizeof(Type{})
	toParamCount   = unsafe.Offsetof(descriptor{}.paramCount) - unsafe.Sizeof(Type{})
	toMemberOrigin = unsafe.Offsetof(descriptor{}.memberOrigin) - unsafe.Sizeof(Type{})
)

type PtrType struct {
	Type
	Elem *Type
}

type SliceType struct {
	Type
	Elem *Type
}

type ArrayType struct {
	Type
	Elem, _ *Type
	Len     uintptr
}

func (t *Type) ArrayType() *ArrayType { return (*ArrayType)(unsafe.Pointer(t.Common())) }

type ChanType struct {
	Type
	Elem *Type
	_    [toDirection - unsafe.Sizeof(uintptr(0))]byte
	Dir  ChanDir
}

type MapType struct {
	Type
	Elem, Key *Type
}

func (t *Type) MapType() *MapType { return (*MapType)(unsafe.Pointer(t.Common())) }

func (t *MapType) Hasher(key unsafe.Pointer, seed uintptr) uintptr {
	digest := native.HashAt(native.Type(t.Common().Key()), key, false)
	return native.HashSeeded(unsafe.Pointer(&digest), unsafe.Sizeof(digest), seed)
}

type FuncType struct {
	Type
	_ [toParamCount]byte
	// The second may have variadicBit.
	InCount, OutCount uint16
}

const variadicBit = 1 << 15

func (t *Type) FuncType() *FuncType { return (*FuncType)(unsafe.Pointer(t.Common())) }

func (t *FuncType) InSlice() []*Type  { return t.complete().components[:t.InCount] }
func (t *FuncType) OutSlice() []*Type { return t.complete().components[t.InCount:] }
func (t *FuncType) In(i int) *Type    { return t.InSlice()[i] }
func (t *FuncType) Out(i int) *Type   { return t.OutSlice()[i] }
func (t *FuncType) NumIn() int        { return len(t.InSlice()) }
func (t *FuncType) NumOut() int       { return len(t.OutSlice()) }
func (t *FuncType) IsVariadic() bool  { return t.OutCount&variadicBit != 0 }

type StructType struct {
	Type
	_ [toMemberOrigin]byte
	// That of its unexported fields.
	PkgPath Name
	Fields  []StructField
}

func (t *Type) StructType() *StructType { return (*StructType)(unsafe.Pointer(t.Common())) }

// A StructField is a MemberInfo of Abi.h.
type StructField struct {
	Name               Name
	Typ                *Type
	Offset             uintptr
	exported, embedded bool
	tagLength          uint32
}

func NewField(name, tag string, t *Type, exported, embedded bool) StructField {
	return StructField{Name{(name + tag)[:len(name)]}, t, 0, exported, embedded, uint32(len(tag))}
}

func (f *StructField) Embedded() bool { return f.embedded }

type Name struct{ text string }

func (n *Name) Name() string { return n.text }

// These two are only for the name of a StructField. Its tag follows its bytes.

func (n *Name) IsExported() bool { return (*StructField)(unsafe.Pointer(n)).exported }

func (n *Name) Tag() string {
	length := int((*StructField)(unsafe.Pointer(n)).tagLength)
	return unsafe.String(unsafe.StringData(n.text), len(n.text)+length)[len(n.text):]
}

type InterfaceType struct {
	Type
	_ [toMemberOrigin]byte
	// That of its unexported methods.
	PkgPath Name
	// Their types. It is nil for one that has type parameters.
	Methods []*Type
}

func (t *InterfaceType) MethodName(i int) *Name {
	return &unsafe.Slice(t.complete().members, len(t.Methods))[i].Name
}
