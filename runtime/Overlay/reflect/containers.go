package reflect

import (
	"internal/abi"
	"internal/native"
	"internal/runtime/maps"
	"unsafe"
)

//
// Maps
//

func makemap(t *abi.Type, entries int) unsafe.Pointer { return native.MakeMap(native.Type(t), entries) }
func mapclear(_ *abi.Type, m unsafe.Pointer)          { native.MapClear(m) }

func mapIterStart(_ *abi.MapType, m *maps.Map, it *maps.Iter) { it.Start(m) }
func mapIterNext(it *maps.Iter)                               { it.Next() }

func maplen(m unsafe.Pointer) int {
	if m == nil {
		return 0
	}
	return (*maps.Map)(m).Count
}

func mapaccess(t *abi.Type, m, key unsafe.Pointer) unsafe.Pointer {
	return native.MapGet(native.Type(t), m, key, false)
}

func mapassign0(t *abi.Type, m, key, element unsafe.Pointer) {
	if m == nil {
		native.PanicMessage("assignment to entry in nil map")
	}
	place := native.MapPut(native.Type(t), m, key)
	if element == nil {
		// That is how a Value may have a nil interface.
		element = unsafe.Pointer(&zeroVal)
	}
	t.Elem().Move(place, element)
}

func mapdelete(t *abi.Type, m, key unsafe.Pointer) { native.MapDelete(native.Type(t), m, key) }

func mapaccess_faststr(t *abi.Type, m unsafe.Pointer, key string) unsafe.Pointer {
	return mapaccess(t, m, unsafe.Pointer(&key))
}

func mapassign_faststr0(t *abi.Type, m unsafe.Pointer, key string, element unsafe.Pointer) {
	mapassign0(t, m, unsafe.Pointer(&key), element)
}

func mapdelete_faststr(t *abi.Type, m unsafe.Pointer, key string) {
	mapdelete(t, m, unsafe.Pointer(&key))
}

//
// Channels
//

func chancap(channel unsafe.Pointer) int { return native.ChannelCapacity(channel) }
func chanlen(channel unsafe.Pointer) int { return native.ChannelLength(channel) }
func chanclose(channel unsafe.Pointer)   { native.Close(channel) }

func makechan(t *abi.Type, capacity int) unsafe.Pointer {
	return native.MakeChannel(capacity, t.Elem().Size(), t.Elem().Pointers())
}

func chanrecv(channel unsafe.Pointer, isTry bool, place unsafe.Pointer) (selected, received bool) {
	outcome := native.Select(&native.ChannelCase{Channel: channel, Value: place}, 1, 1, !isTry)
	return outcome >= 0, outcome == 1
}

func chansend0(channel, value unsafe.Pointer, isTry bool) bool {
	return native.Select(&native.ChannelCase{Channel: channel, Value: value}, 0, 1, !isTry) >= 0
}

func rselect(given []runtimeSelect) (chosen int, received bool) {
	cases, origins := make([]native.ChannelCase, 0, len(given)), make([]int, 0, len(given))
	take := func(dir SelectDir) int {
		for i, each := range given {
			if each.dir == dir {
				cases = append(cases, native.ChannelCase{Channel: each.ch, Value: each.val})
				origins = append(origins, i)
			}
		}
		return len(cases)
	}
	receiveCount, count := take(SelectRecv), take(SelectSend)
	blocks := take(SelectDefault) == count
	outcome := native.Select(unsafe.SliceData(cases), receiveCount, count, blocks)
	if outcome < 0 {
		return origins[count], false
	}
	return origins[outcome/2], outcome%2 == 1
}
