// Package maps gives package reflect its loops over maps.
package maps

import (
	"internal/native"
	"unsafe"
)

const Use64BitHash = true

// A Map is the start of the one in Abi.h.
type Map struct{ Count int }

type Iter struct {
	walk       native.MapWalk
	hasStarted bool
}

func (it *Iter) Start(m *Map) {
	*it = Iter{native.MapWalk{Map: unsafe.Pointer(m)}, true}
	it.Next()
}

func (it *Iter) Next()                { native.AdvanceMapWalk(&it.walk) }
func (it *Iter) Initialized() bool    { return it.hasStarted }
func (it *Iter) Key() unsafe.Pointer  { return it.walk.Key }
func (it *Iter) Elem() unsafe.Pointer { return it.walk.Element }
