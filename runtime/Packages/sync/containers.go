package sync

// A Pool keeps values for reuse.
type Pool struct {
	New   func() any
	mutex Mutex
	spare []any
}

// poolLimit bounds a pool, which the collector does not empty.
const poolLimit = 1024

func (p *Pool) Put(x any) {
	p.mutex.Lock()
	if x != nil && len(p.spare) < poolLimit {
		p.spare = append(p.spare, x)
	}
	p.mutex.Unlock()
}

func (p *Pool) Get() any {
	var x any
	p.mutex.Lock()
	if last := len(p.spare) - 1; last >= 0 {
		x, p.spare[last] = p.spare[last], nil
		p.spare = p.spare[:last]
	}
	p.mutex.Unlock()
	if x == nil && p.New != nil {
		return p.New()
	}
	return x
}

// A Map is a map that goroutines can share.
type Map struct {
	mutex   Mutex
	entries map[any]any
}

// lock returns the mutex for a deferred Unlock: a key or a comparison may panic.
func (m *Map) lock() *Mutex {
	m.mutex.Lock()
	if m.entries == nil {
		m.entries = map[any]any{}
	}
	return &m.mutex
}

func (m *Map) Store(key, value any) { m.Swap(key, value) }
func (m *Map) Delete(key any)       { m.LoadAndDelete(key) }

func (m *Map) Clear() {
	defer m.lock().Unlock()
	m.entries = nil
}

func (m *Map) Load(key any) (any, bool) {
	defer m.lock().Unlock()
	value, ok := m.entries[key]
	return value, ok
}

func (m *Map) Swap(key, value any) (any, bool) {
	defer m.lock().Unlock()
	previous, loaded := m.entries[key]
	m.entries[key] = value
	return previous, loaded
}

func (m *Map) LoadOrStore(key, value any) (any, bool) {
	defer m.lock().Unlock()
	if actual, loaded := m.entries[key]; loaded {
		return actual, true
	}
	m.entries[key] = value
	return value, false
}

func (m *Map) LoadAndDelete(key any) (any, bool) {
	defer m.lock().Unlock()
	value, loaded := m.entries[key]
	delete(m.entries, key)
	return value, loaded
}

func (m *Map) holds(key, value any) bool {
	actual, ok := m.entries[key]
	return ok && actual == value
}

func (m *Map) CompareAndSwap(key, old, new any) bool {
	defer m.lock().Unlock()
	matches := m.holds(key, old)
	if matches {
		m.entries[key] = new
	}
	return matches
}

func (m *Map) CompareAndDelete(key, old any) bool {
	defer m.lock().Unlock()
	matches := m.holds(key, old)
	if matches {
		delete(m.entries, key)
	}
	return matches
}

// Range calls f without the lock, so f may use the map.
func (m *Map) Range(f func(key, value any) bool) {
	m.lock()
	entries := make([][2]any, 0, len(m.entries))
	for key, value := range m.entries {
		entries = append(entries, [2]any{key, value})
	}
	m.mutex.Unlock()
	for _, entry := range entries {
		if !f(entry[0], entry[1]) {
			return
		}
	}
}
