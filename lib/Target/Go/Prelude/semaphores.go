package main

import "os"

// fggWaiting has those that wait for each semaphore. Whoever has taken the map
// out of the channel may use it, and the counts.
var fggWaiting = func() chan map[*uint32][]chan struct{} {
	holder := make(chan map[*uint32][]chan struct{}, 1)
	holder <- map[*uint32][]chan struct{}{}
	return holder
}()

func fggAcquire(count *uint32, reason int, isUrgent bool) {
	waiting := <-fggWaiting
	if *count > 0 {
		*count--
		fggWaiting <- waiting
		return
	}
	woken := make(chan struct{})
	queue := append(waiting[count], woken)
	if isUrgent {
		copy(queue[1:], queue)
		queue[0] = woken
	}
	waiting[count] = queue
	fggWaiting <- waiting
	<-woken
}

func fggRelease(count *uint32) {
	waiting := <-fggWaiting
	if queue := waiting[count]; len(queue) == 0 {
		*count++
	} else if close(queue[0]); len(queue) == 1 {
		delete(waiting, count)
	} else {
		waiting[count] = queue[1:]
	}
	fggWaiting <- waiting
}

func fggSpin() bool { return false }

func fggFatal(message string) {
	os.Stderr.WriteString("fatal error: " + message + "\n")
	os.Exit(2)
}
