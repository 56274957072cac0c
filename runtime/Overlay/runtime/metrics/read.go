package metrics

import (
	"internal/stringslite"
	"runtime"
)

// Package runtime defines it. The result is nil until the counter has counted.
func findCounter(name string) func() uint64

// Read gives KindBad for a metric that native code does not have.
func Read(samples []Sample) {
	var heap runtime.MemStats
	runtime.ReadMemStats(&heap)
	figures := map[string]uint64{
		"/gc/cycles/automatic:gc-cycles":     uint64(heap.NumGC - heap.NumForcedGC),
		"/gc/cycles/forced:gc-cycles":        uint64(heap.NumForcedGC),
		"/gc/cycles/total:gc-cycles":         uint64(heap.NumGC),
		"/gc/heap/allocs:bytes":              heap.TotalAlloc,
		"/gc/heap/allocs:objects":            heap.Mallocs,
		"/gc/heap/frees:bytes":               heap.TotalAlloc - heap.Alloc,
		"/gc/heap/frees:objects":             heap.Frees,
		"/gc/heap/goal:bytes":                heap.NextGC,
		"/gc/heap/objects:objects":           heap.HeapObjects,
		"/memory/classes/heap/objects:bytes": heap.Alloc,
		"/memory/classes/total:bytes":        heap.Sys,
		"/sched/gomaxprocs:threads":          uint64(runtime.GOMAXPROCS(0)),
		"/sched/goroutines:goroutines":       uint64(runtime.NumGoroutine()),
	}
	for i := range samples {
		name := samples[i].Name
		figure, isKnown := figures[name]
		if read := findCounter(name); read != nil {
			figure = read()
		}
		samples[i].Value = Value{}
		if isKnown || stringslite.HasPrefix(name, "/godebug/non-default-behavior/") {
			samples[i].Value = Value{kind: KindUint64, scalar: figure}
		}
	}
}
