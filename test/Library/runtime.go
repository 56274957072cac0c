// RUN: %check-run %s --like-go -s auto -b native --whole

package main

import (
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"strings"
	"syscall"
	"time"
	"unique"
	"weak"
)

// collectsMost allows for the few objects that a stale word may keep.
func collectsMost(watch func(object *[64]byte, done chan bool)) bool {
	const count = 100
	done := make(chan bool, count)
	for range count {
		watch(new([64]byte), done)
	}
	for turn := 0; turn < 500 && len(done) < count/2; turn++ {
		runtime.GC()
		time.Sleep(time.Millisecond)
	}
	return len(done) >= count/2
}

func weakPointers() {
	kept := new([64]byte)
	pointers := []weak.Pointer[[64]byte]{weak.Make(kept)}
	for range 100 {
		pointers = append(pointers, weak.Make(new([64]byte)))
	}
	runtime.GC()
	runtime.GC()
	gone := 0
	for _, each := range pointers {
		if each.Value() == nil {
			gone++
		}
	}
	fmt.Println(pointers[0].Value() == kept, gone > 50)
}

var sink []byte

func main() {
	fmt.Println(collectsMost(func(object *[64]byte, done chan bool) {
		runtime.SetFinalizer(object, func(*[64]byte) { done <- true })
	}), collectsMost(func(object *[64]byte, done chan bool) {
		runtime.AddCleanup(object, func(value bool) { done <- value }, true)
	}))
	weakPointers()
	fmt.Println(unique.Make(strings.Repeat("a", 2)) == unique.Make("aa"))

	ended := make(chan any)
	go func() {
		defer func() { ended <- recover() }()
		runtime.Goexit()
		fmt.Println("not reached")
	}()
	fmt.Println(<-ended)

	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	sink = make([]byte, 1<<20)
	runtime.ReadMemStats(&after)
	fmt.Println(after.TotalAlloc-before.TotalAlloc >= uint64(len(sink)), after.NumGC > 0, sink[9])

	counter, file, line, _ := runtime.Caller(0)
	fmt.Println(runtime.FuncForPC(counter).Name(), filepath.Base(file), line, runtime.GOOS)
	fmt.Println(strings.Contains(string(debug.Stack()), "main.main"))

	signals := make(chan os.Signal, 1)
	signal.Notify(signals, syscall.SIGUSR1)
	syscall.Kill(os.Getpid(), syscall.SIGUSR1)
	fmt.Println(<-signals)
}
