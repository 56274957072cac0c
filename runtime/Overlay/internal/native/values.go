package native

import "unsafe"

// A Type is the address of a descriptor. Package abi knows its fields.
type Type = unsafe.Pointer

func CompleteType(t Type)
func GetTypeName(t Type) string
func Implements(t, wanted Type) bool
func ListMethods(t Type) (first unsafe.Pointer, count int)
func KeepMethods()

//go:noescape
func MakeType(recipe unsafe.Pointer) Type

//go:noescape
func EqualAt(t Type, a, b unsafe.Pointer) bool

//go:noescape
func HashAt(t Type, value unsafe.Pointer, isUnneeded bool) uintptr

// Calls. Values has the address of each argument, and then of each result.

func CallClosure(signature Type, closure unsafe.Pointer, values *unsafe.Pointer)
func CallMethod(signature Type, slot, receiver unsafe.Pointer, values *unsafe.Pointer)
func FinishClosure(closure unsafe.Pointer, signature Type)

// Maps.

func MakeMap(t Type, entries int) unsafe.Pointer
func CloneMap(m unsafe.Pointer) unsafe.Pointer
func MapClear(m unsafe.Pointer)

//go:noescape
func MapGet(t Type, m, key unsafe.Pointer, isForStore bool) (element unsafe.Pointer)

//go:noescape
func MapPut(t Type, m, key unsafe.Pointer) (element unsafe.Pointer)

//go:noescape
func MapDelete(t Type, m, key unsafe.Pointer)

// A MapWalk starts with only its Map.
type MapWalk struct {
	Map, Key, Element  unsafe.Pointer
	control, slots     unsafe.Pointer
	size, next, passed uint64
	clears             uint64
}

// AdvanceMapWalk leaves Key nil at the end.
//
//go:noescape
func AdvanceMapWalk(walk *MapWalk)

// Channels.

func MakeChannel(capacity int, elementSize uintptr, hasPointers bool) unsafe.Pointer
func Close(channel unsafe.Pointer)
func ChannelLength(channel unsafe.Pointer) int
func ChannelCapacity(channel unsafe.Pointer) int

type ChannelCase struct {
	Channel, Value unsafe.Pointer
	_              [3]uint64
}

// Select takes the cases that receive first. It gives twice the index of the
// chosen one, which may be -1, plus one if a value was received.
func Select(cases *ChannelCase, receiveCount, count int, blocks bool) int
