package time

// A Timer fires once. After Stop or Reset, C gives no value from before.
type Timer struct {
	C     <-chan Time
	event *event
}

func newChannelEvent() *event { return (&event{owner: &timers}).attach(make(chan Time, 1)) }

// deliver never blocks: a tick is dropped if the one before is still unread.
func (e *event) deliver(Duration) {
	if e.channel == nil {
		go e.action()
		return
	}
	fired := Now()
	select {
	case e.channel <- fired.Add(e.due - fired.reading):
	default:
	}
}

func NewTimer(d Duration) *Timer {
	e := newChannelEvent()
	t := &Timer{e.channel, e}
	t.Reset(d)
	return t
}

func After(d Duration) <-chan Time { return NewTimer(d).C }

// AfterFunc calls f on a goroutine of its own.
func AfterFunc(d Duration, f func()) *Timer {
	t := &Timer{event: &event{owner: &timers, action: f, receivers: 1}}
	t.Reset(d)
	return t
}

// Stop tells whether it kept t from firing.
func (t *Timer) Stop() bool {
	if t.event == nil {
		panic("time: Stop called on uninitialized Timer")
	}
	return t.event.stop()
}

// Reset tells whether t had yet to fire.
func (t *Timer) Reset(d Duration) bool {
	if t.event == nil {
		panic("time: Reset called on uninitialized Timer")
	}
	return t.event.start(d, 0)
}

// A Ticker fires at intervals, and drops the ticks that its reader is too slow for.
type Ticker struct {
	C     <-chan Time
	event *event
}

func NewTicker(d Duration) *Ticker {
	if d <= 0 {
		panic("non-positive interval for NewTicker")
	}
	e := newChannelEvent()
	t := &Ticker{e.channel, e}
	t.Reset(d)
	return t
}

// Tick returns nil unless d is positive.
func Tick(d Duration) <-chan Time {
	if d <= 0 {
		return nil
	}
	return NewTicker(d).C
}

func (t *Ticker) Stop() {
	if t.event != nil {
		t.event.stop()
	}
}

func (t *Ticker) Reset(d Duration) {
	if d <= 0 {
		panic("non-positive interval for Ticker.Reset")
	}
	if t.event == nil {
		panic("time: Reset called on uninitialized Ticker")
	}
	t.event.start(d, d)
}
