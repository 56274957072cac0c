// Package pprof lets programs that offer profiles compile. Native code has
// none but the stacks of its goroutines, so asking for another is an error.
package pprof

import (
	"context"
	"errors"
	"io"
	"maps"
	"runtime"
	"slices"
	"sync"
)

var errUnsupported = errors.New("native code has no pprof profiles; use perf, or --backend=go")

func StartCPUProfile(w io.Writer) error  { return errUnsupported }
func StopCPUProfile()                    {}
func WriteHeapProfile(w io.Writer) error { return errUnsupported }

type Profile struct {
	name    string
	entries sync.Map
}

var (
	profilesLock sync.Mutex
	profiles     = map[string]*Profile{}
)

func init() {
	for _, name := range []string{"allocs", "block", "goroutine", "heap", "mutex", "threadcreate"} {
		NewProfile(name)
	}
}

func NewProfile(name string) *Profile {
	profilesLock.Lock()
	defer profilesLock.Unlock()
	if name == "" || profiles[name] != nil {
		panic("pprof: NewProfile with an empty name, or one in use: " + name)
	}
	profiles[name] = &Profile{name: name}
	return profiles[name]
}

func Lookup(name string) *Profile {
	profilesLock.Lock()
	defer profilesLock.Unlock()
	return profiles[name]
}

func Profiles() (all []*Profile) {
	profilesLock.Lock()
	defer profilesLock.Unlock()
	for _, name := range slices.Sorted(maps.Keys(profiles)) {
		all = append(all, profiles[name])
	}
	return all
}

func (p *Profile) Name() string            { return p.name }
func (p *Profile) Add(value any, skip int) { p.entries.Store(value, nil) }
func (p *Profile) Remove(value any)        { p.entries.Delete(value) }

func (p *Profile) Count() (count int) {
	if p.name == "goroutine" {
		return runtime.NumGoroutine()
	}
	for range p.entries.Range {
		count++
	}
	return count
}

func (p *Profile) WriteTo(w io.Writer, debug int) error {
	if p.name != "goroutine" || debug == 0 {
		return errUnsupported
	}
	for space := make([]byte, 1<<16); ; space = make([]byte, 2*len(space)) {
		if size := runtime.Stack(space, true); size < len(space) {
			_, err := w.Write(space[:size])
			return err
		}
	}
}

type LabelSet struct{ pairs []string }

type labelsKey struct{}

func Labels(args ...string) LabelSet {
	if len(args)%2 != 0 {
		panic("uneven number of arguments to pprof.Labels")
	}
	return LabelSet{slices.Clone(args)}
}

func labelsOf(ctx context.Context) map[string]string {
	labels, _ := ctx.Value(labelsKey{}).(map[string]string)
	return labels
}

func WithLabels(ctx context.Context, labels LabelSet) context.Context {
	all := maps.Collect(maps.All(labelsOf(ctx)))
	for pair := range slices.Chunk(labels.pairs, 2) {
		all[pair[0]] = pair[1]
	}
	return context.WithValue(ctx, labelsKey{}, all)
}

func Label(ctx context.Context, key string) (string, bool) {
	value, ok := labelsOf(ctx)[key]
	return value, ok
}

func ForLabels(ctx context.Context, f func(key, value string) bool) { maps.All(labelsOf(ctx))(f) }
func SetGoroutineLabels(ctx context.Context)                        {}

func Do(ctx context.Context, labels LabelSet, f func(context.Context)) { f(WithLabels(ctx, labels)) }
