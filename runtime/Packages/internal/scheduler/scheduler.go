// Package scheduler reaches the native scheduler of goroutines.
package scheduler

// Poll may let other goroutines run. Only native code provides it, so it may be
// called only by functions that the Go backend replaces with Go's own.
func Poll()
