// Goroutines really run at once, and what they share through channels, locks and
// atomics stays right.

// RUN: %check-run -s auto,dict %s
// RUN: fgg build -o %t %s
// RUN: env GOMAXPROCS=1 %t | FileCheck %s
// RUN: env GOMAXPROCS=8 %t | FileCheck %s
// RUN: env GOMAXPROCS=8 FGG_GC_STRESS=1 %t | FileCheck %s

package main

import (
	"fmt"
	"runtime"
	"sync"
	"sync/atomic"
)

const workers, rounds = 8, 2000

func each(count int, work func(int)) {
	var group sync.WaitGroup
	for id := range count {
		group.Go(func() { work(id) })
	}
	group.Wait()
}

func atomics() {
	var sum atomic.Int64
	var swapped uint32
	var bits atomic.Uint64
	each(workers, func(id int) {
		bits.Or(1 << id)
		for range rounds {
			sum.Add(3)
			for old := atomic.LoadUint32(&swapped); !atomic.CompareAndSwapUint32(&swapped, old, old+1); {
				old = atomic.LoadUint32(&swapped)
			}
		}
	})
	// CHECK: 48000 16000 255
	fmt.Println(sum.Load(), swapped, bits.Load())
}

// If stores could pass loads, both would sometimes read zero.
func oneOrder() {
	var x, y [rounds]atomic.Int32
	var seen [2][rounds]int32
	var turn atomic.Int32
	each(2, func(id int) {
		own, other := &x, &y
		if id == 1 {
			own, other = other, own
		}
		for i := range rounds {
			for turn.Add(1); turn.Load() < int32(2*i+2); {
				runtime.Gosched()
			}
			own[i].Store(1)
			seen[id][i] = other[i].Load()
		}
	})
	neither := 0
	for i := range rounds {
		neither += int(1 - min(1, seen[0][i]+seen[1][i]))
	}
	// CHECK-NEXT: neither saw the other: 0
	fmt.Println("neither saw the other:", neither)
}

type list struct {
	value int
	next  *list
}

func (l *list) sum() (sum int) {
	for ; l != nil; l = l.next {
		sum += l.value
	}
	return sum
}

func locks() {
	var mutex sync.Mutex
	var shared sync.RWMutex
	var guarded *list
	var pair [2]int
	var torn atomic.Int32
	var top atomic.Pointer[list]
	each(workers, func(id int) {
		for i := range rounds {
			mutex.Lock()
			guarded = &list{1, guarded}
			mutex.Unlock()
			for node := (&list{2, top.Load()}); !top.CompareAndSwap(node.next, node); {
				node.next = top.Load()
			}
			if i%10 == id {
				shared.Lock()
				pair[0]++
				runtime.Gosched()
				pair[1]++
				shared.Unlock()
				continue
			}
			shared.RLock()
			if pair[0] != pair[1] {
				torn.Add(1)
			}
			shared.RUnlock()
		}
	})
	// CHECK-NEXT: 16000 32000 [1600 1600] 0
	fmt.Println(guarded.sum(), top.Load().sum(), pair, torn.Load())
}

func conditions() {
	changed := sync.NewCond(new(sync.Mutex))
	turn := 0
	each(workers, func(id int) {
		for range rounds / 10 {
			changed.L.Lock()
			for turn%workers != id {
				changed.Wait()
			}
			turn++
			changed.L.Unlock()
			changed.Broadcast()
		}
	})
	// CHECK-NEXT: turns: 1600
	fmt.Println("turns:", turn)
}

// Both sides select on the same channels, so each value must pass exactly once.
func selects[T any](wrap func(int) T, unwrap func(T) int) int64 {
	a, b, c := make(chan T), make(chan T, 3), make(chan T)
	var sum atomic.Int64
	each(workers, func(id int) {
		for i := range rounds {
			if id%2 == 0 {
				select {
				case a <- wrap(i):
				case b <- wrap(i):
				case c <- wrap(i):
				}
				continue
			}
			var value T
			select {
			case value = <-c:
			case value = <-b:
			case value = <-a:
			case value = <-a:
			}
			sum.Add(int64(unwrap(value)))
		}
	})
	return sum.Load()
}

// At each moment one of the two is ready, so the default is never taken.
func neverNeither() (missed int) {
	for range rounds {
		first, second, done := make(chan int, 1), make(chan int, 1), make(chan bool)
		first <- 1
		go func() {
			select {
			case <-first:
			case <-second:
			default:
				missed++
			}
			done <- true
		}()
		second <- 1
		select {
		case <-first:
		default:
		}
		<-done
	}
	return missed
}

func main() {
	atomics()
	oneOrder()
	locks()
	conditions()
	// CHECK-NEXT: 7996000 7996000 0
	fmt.Println(selects(func(i int) *list { return &list{value: i} }, (*list).sum),
		selects(func(i int) [40]int { return [40]int{39: i} }, func(a [40]int) int { return a[39] }),
		neverNeither())

	// CHECK-NEXT: 3 1 true
	before := runtime.GOMAXPROCS(3)
	fmt.Println(runtime.GOMAXPROCS(1), runtime.GOMAXPROCS(before), runtime.NumCPU() > 0)
}
