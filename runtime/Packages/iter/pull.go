package iter

// A puller runs a sequence on a goroutine, which takes turns with the caller.
type puller[V any] struct {
	seq Seq[V]
	// turn passes control each way, and is nil until the sequence starts.
	turn           chan struct{}
	value          V
	running, ended bool
	failure        any
}

func (p *puller[V]) run() {
	defer func() {
		p.failure, p.ended = recover(), true
		p.turn <- struct{}{}
	}()
	p.seq(func(value V) bool {
		if !p.ended {
			p.value = value
			p.turn <- struct{}{}
			<-p.turn
		}
		return !p.ended
	})
}

// resume waits until the sequence yields or ends, and passes on its panic.
func (p *puller[V]) resume() {
	p.running = true
	if p.turn == nil {
		p.turn = make(chan struct{})
		go p.run()
	} else {
		p.turn <- struct{}{}
	}
	<-p.turn
	if p.running = false; p.failure != nil {
		panic(p.failure)
	}
}

func (p *puller[V]) next(name string) (value V, ok bool) {
	if p.ended {
		return value, false
	}
	if p.running {
		panic(name + ": next called again before yield")
	}
	p.resume()
	value, p.value = p.value, value
	return value, !p.ended
}

func (p *puller[V]) stop() {
	suspended := p.turn != nil && !p.ended && !p.running
	if p.ended = true; suspended {
		p.resume()
	}
}

// Pull gives the values of seq one at a time. Call stop if any may be left.
func Pull[V any](seq Seq[V]) (next func() (V, bool), stop func()) {
	p := &puller[V]{seq: seq}
	return func() (V, bool) { return p.next("iter.Pull") }, p.stop
}

type pair[K, V any] struct {
	key   K
	value V
}

// Pull2 is Pull for pairs.
func Pull2[K, V any](seq Seq2[K, V]) (next func() (K, V, bool), stop func()) {
	p := &puller[pair[K, V]]{seq: func(yield func(pair[K, V]) bool) {
		seq(func(key K, value V) bool { return yield(pair[K, V]{key, value}) })
	}}
	return func() (K, V, bool) {
		both, ok := p.next("iter.Pull2")
		return both.key, both.value, ok
	}, p.stop
}
