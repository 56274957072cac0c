// RUN: %check-run --like-go %s

package main

import (
	"fmt"
	"runtime"
	"sync"
	"sync/atomic"
)

func try(f func()) {
	defer func() { fmt.Println("recovered:", recover()) }()
	f()
}

func parallel(f func(worker int)) {
	var wg sync.WaitGroup
	for worker := range 8 {
		wg.Go(func() { f(worker) })
	}
	wg.Wait()
}

func locks() {
	var mutex sync.Mutex
	var rw sync.RWMutex
	var once sync.Once
	var torn atomic.Bool
	var total atomic.Int64
	count, left, right, starts := 0, 0, 0, 0
	parallel(func(worker int) {
		for range 200 {
			once.Do(func() { starts++ })
			mutex.Lock()
			seen := count
			runtime.Gosched()
			count = seen + 1
			mutex.Unlock()

			rw.Lock()
			left++
			runtime.Gosched()
			right++
			rw.Unlock()

			rw.RLock()
			torn.CompareAndSwap(false, left != right)
			rw.RUnlock()
			total.Add(int64(worker))
		}
	})
	fmt.Println(count, left, starts, torn.Load(), total.Load())
	fmt.Println(mutex.TryLock(), mutex.TryLock(), rw.TryRLock(), rw.TryRLock(), rw.TryLock())
}

func waiting() {
	cond, turn := sync.NewCond(new(sync.Mutex)), 7
	parallel(func(worker int) {
		cond.L.Lock()
		defer cond.L.Unlock()
		for turn != worker {
			cond.Wait()
		}
		fmt.Print(worker, " ")
		turn--
		cond.Broadcast()
	})

	// Spinning must let the other goroutine run.
	var flag int32
	go atomic.StoreInt32(&flag, 1)
	for atomic.LoadInt32(&flag) == 0 {
	}
	try(new(sync.WaitGroup).Done)
}

func values() {
	answer := sync.OnceValue(func() int { fmt.Println("computed"); return 42 })
	fmt.Println(answer(), answer())
	failing := sync.OnceFunc(func() { panic("every time") })
	try(failing)
	try(failing)

	var m sync.Map
	parallel(func(worker int) { m.LoadOrStore(worker%4, worker%4) })
	fmt.Println(m.CompareAndSwap(1, 1, 10), m.CompareAndDelete(2, 3))
	sum := 0
	m.Range(func(key, value any) bool {
		m.Delete(key)
		sum += value.(int)
		return true
	})
	_, ok := m.Load(1)
	pool := sync.Pool{New: func() any { return "new" }}
	fmt.Println(sum, ok, pool.Get())

	var p atomic.Pointer[int]
	fmt.Println(p.CompareAndSwap(nil, &sum), p.CompareAndSwap(nil, nil), *p.Load())
	var v atomic.Value
	fmt.Println(v.Swap(1), v.CompareAndSwap(1, 2), v.Load())
	try(func() { v.Store("text") })
	try(func() { v.Store(nil) })
	try(func() { v.CompareAndSwap(2, nil) })
	try(func() { v.CompareAndSwap("text", 3) })
}

func main() {
	locks()
	waiting()
	values()
}
