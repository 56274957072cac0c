// Package reflectlite is the reflection that errors, context and sort need.
package reflectlite

import (
	"internal/abi"
	"internal/unsafeheader"
	"unsafe"
)

const (
	Ptr       = abi.Pointer
	Interface = abi.Interface
)

type Type struct{ *abi.Type }

func TypeOf(value any) Type { return Type{abi.TypeOf(value)} }

func (t Type) Elem() Type             { return Type{t.Type.Elem()} }
func (t Type) Implements(u Type) bool { return t.Type.Implements(u.Type) }

// AssignableTo is only asked of types that have methods.
func (t Type) AssignableTo(u Type) bool {
	return t == u || t.Implements(u) || t.HasName() != u.HasName() && t.HasUnderlyingOf(u.Type)
}

// A Value is an interface, or with isPlace the address of a variable.
type Value struct {
	held    abi.EmptyInterface
	isPlace bool
}

func ValueOf(value any) Value {
	return Value{held: *(*abi.EmptyInterface)(unsafe.Pointer(&value))}
}

func (v Value) Type() Type { return Type{v.held.Type} }

// These two are for a pointer.

func (v Value) IsNil() bool { return v.held.Data == nil }
func (v Value) Elem() Value { return Value{abi.EmptyInterface{v.held.Type.Elem(), v.held.Data}, true} }

// Set takes what ValueOf gave, of a type that is assignable.
func (v Value) Set(from Value) {
	switch t := v.held.Type; {
	case !v.isPlace:
		panic("reflect: Set using unaddressable value")
	case t.Kind() == Interface:
		*(*abi.EmptyInterface)(v.held.Data) = from.held
	case t.IsInWord():
		t.Move(v.held.Data, unsafe.Pointer(&from.held.Data))
	default:
		t.Move(v.held.Data, from.held.Data)
	}
}

// Len is for a slice.
func (v Value) Len() int { return v.slice().Len }

func (v Value) slice() *unsafeheader.Slice {
	if v.held.Type == nil {
		panic("reflect: call of Swapper on zero Value")
	}
	if v.held.Type.Kind() != abi.Slice {
		panic("reflect: call of Swapper on " + v.held.Type.String() + " Value")
	}
	return (*unsafeheader.Slice)(v.held.Data)
}

func Swapper(slice any) func(i, j int) {
	v := ValueOf(slice)
	header, element := v.slice(), v.held.Type.Elem()
	switch element.Size() {
	case 4:
		return swapperOf[uint32](header)
	case 8:
		return swapperOf[uint64](header)
	case 16:
		return swapperOf[[2]uint64](header)
	case 24:
		return swapperOf[[3]uint64](header)
	}
	data, length, size, spare := header.Data, uint(header.Len), element.Size(), element.New()
	return func(i, j int) {
		if uint(i) >= length || uint(j) >= length {
			panic("reflect: slice index out of range")
		}
		first, second := unsafe.Add(data, uintptr(i)*size), unsafe.Add(data, uintptr(j)*size)
		element.Move(spare, first)
		element.Move(first, second)
		element.Move(second, spare)
	}
}

// The collector takes any word for an address, so one type serves for a size.
func swapperOf[T any](header *unsafeheader.Slice) func(i, j int) {
	items := unsafe.Slice((*T)(header.Data), header.Len)
	return func(i, j int) { items[i], items[j] = items[j], items[i] }
}
