package sync

import "sync/atomic"

type Once struct {
	done    atomic.Bool
	running Mutex
}

// Do calls f if it is the first Do. The others wait until f returns or panics.
func (o *Once) Do(f func()) {
	if !o.done.Load() {
		o.compete(f)
	}
}

func (o *Once) compete(f func()) {
	o.running.Lock()
	defer o.running.Unlock()
	if !o.done.Load() {
		defer o.done.Store(true)
		f()
	}
}

// OnceFunc returns a function that calls f once. If f panics, every call does.
func OnceFunc(f func()) func() {
	var once Once
	var failure any
	attempt := func() {
		defer func() { failure = recover() }()
		f()
	}
	return func() {
		if once.Do(attempt); failure != nil {
			panic(failure)
		}
	}
}

func OnceValue[T any](f func() T) func() T {
	var value T
	compute := OnceFunc(func() { value = f() })
	return func() T {
		compute()
		return value
	}
}

func OnceValues[T1, T2 any](f func() (T1, T2)) func() (T1, T2) {
	var first T1
	var second T2
	compute := OnceFunc(func() { first, second = f() })
	return func() (T1, T2) {
		compute()
		return first, second
	}
}
