package abi

import (
	"internal/native"
	"unsafe"
)

// A Recipe is the TypeRecipe of Library/Library.h: how to make a type that has
// no name. The result is the one descriptor of that type, whoever else makes it.
type Recipe struct {
	Kind       Kind
	Direction  ChanDir
	IsVariadic bool
	// Of an array, or how many of the components are parameters.
	Length     uintptr
	Components []*Type
	Fields     []StructField
	// The package of the unexported fields.
	MemberOrigin string
	// As the type is written, with a byte 0, an index and a semicolon for each component.
	Template string
}

func (r *Recipe) Make() *Type { return (*Type)(native.MakeType(unsafe.Pointer(r))).Common() }

func (t *Type) PointerTo() *Type {
	known := &t.complete().pointer
	if known.Load() == nil {
		known.Store((&Recipe{Kind: Pointer, Components: []*Type{t}, Template: "*\x000;"}).Make())
	}
	return known.Load()
}
