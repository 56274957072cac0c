// A timer is set only while a goroutine waits for it. No receiver can tell.

// RUN: %check-run -s mono,dict,erasure %s
// RUN: env GOMAXPROCS=8 FGG_GC_STRESS=1 %check-run -s auto -b native %s

package main

import (
	"fmt"
	"sync"
	"sync/atomic"
	"time"
)

func isReady[T any](channel <-chan T) bool {
	select {
	case <-channel:
		return true
	default:
		return false
	}
}

func main() {
	late, never := time.After(time.Millisecond), time.After(time.Hour)
	time.Sleep(5 * time.Millisecond)
	// CHECK: true false false
	fmt.Println(isReady(late), isReady(late), isReady(never))

	// A value that was due, but not received, counts as not sent.
	timer := time.NewTimer(time.Millisecond)
	time.Sleep(5 * time.Millisecond)
	// CHECK-NEXT: true false false
	fmt.Println(timer.Stop(), isReady(timer.C), timer.Reset(time.Hour))

	// It is reset while another goroutine waits.
	fired := make(chan bool)
	go func() { fired <- !(<-timer.C).IsZero() }()
	time.Sleep(time.Millisecond)
	// CHECK-NEXT: true true
	fmt.Println(timer.Reset(time.Millisecond), <-fired)

	ticker := time.NewTicker(100 * time.Microsecond)
	var ticks, timeouts, actions atomic.Int32
	var group sync.WaitGroup
	for range 8 {
		group.Go(func() {
			for i := range 20 {
				<-ticker.C
				ticks.Add(1)
				select {
				case <-never:
				case <-time.After(time.Duration(i) * time.Microsecond):
					timeouts.Add(1)
				}
				group.Add(1)
				time.AfterFunc(time.Microsecond, func() {
					actions.Add(1)
					group.Done()
				})
			}
		})
	}
	group.Wait()
	// CHECK-NEXT: 160 160 160
	fmt.Println(ticks.Load(), timeouts.Load(), actions.Load())
}
