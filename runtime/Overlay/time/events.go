package time

import (
	"internal/synctest"
	"unsafe"
)

// The backend provides these.

func attachTimer(channel any, onReceiver func(int)) bool
func setAlarm(due int64, action func())
func monotonic() int64
func wallClock() int64
func sleep(nanoseconds int64)

func runtimeIsBubbled() bool { return synctest.IsInBubble() }

func Sleep(d Duration) {
	if runtimeIsBubbled() {
		<-After(d)
	} else {
		sleep(int64(d))
	}
}

func runtimeNano() int64 {
	if bubble := synctest.Current(); bubble != nil {
		return bubble.Now()
	}
	return monotonic()
}

//go:linkname now
func now() (sec int64, nsec int32, mono int64) {
	wall := wallClock()
	return wall / 1e9, int32(wall % 1e9), monotonic()
}

func runtimeNow() (sec int64, nsec int32, mono int64) {
	if bubble := synctest.Current(); bubble != nil {
		return bubble.Now() / 1e9, int32(bubble.Now() % 1e9), 0
	}
	return now()
}

// currentSchedule gives each bubble one of its own.
func currentSchedule() *schedule {
	bubble := synctest.Current()
	if bubble == nil {
		return &timers
	}
	return bubble.Timers(func() synctest.Timers {
		return &schedule{heap: []*event{nil}, clock: func() Duration { return Duration(bubble.Now()) }}
	}).(*schedule)
}

func (s *schedule) Earliest() (due int64, exists bool) {
	s.mutex.Lock()
	defer s.unlock()
	if len(s.heap) == 1 {
		return 0, false
	}
	return int64(s.heap[1].due), true
}

func (s *schedule) FireDue() {
	s.mutex.Lock()
	s.fireDue()
	s.unlock()
}

// A scheduledTimer is what a Timer or a Ticker is the start of.
type scheduledTimer struct {
	Timer
	event
}

func eventOf(t *Timer) *event { return &(*scheduledTimer)(unsafe.Pointer(t)).event }

func newTimer(when, period int64, f func(any, uintptr, int64), arg any, cp unsafe.Pointer) *Timer {
	t := &scheduledTimer{Timer: Timer{initTimer: true}}
	t.owner = currentSchedule()
	if cp != nil {
		t.attach(arg.(chan Time))
	} else {
		t.action, t.receivers = func() { f(arg, 0, 0) }, 1
	}
	resetTimer(&t.Timer, when, period)
	return &t.Timer
}

func stopTimer(t *Timer) bool { return eventOf(t).stop() }

func resetTimer(t *Timer, when, period int64) bool {
	return eventOf(t).start(Duration(when-runtimeNano()), Duration(period))
}

// deliver never blocks: the action of a Timer only starts a goroutine.
func (e *event) deliver(now Duration) {
	if e.channel == nil {
		e.action()
	} else {
		sendTime(e.channel, 0, int64(now-e.due))
	}
}

// plus stops at the greatest duration.
func (d Duration) plus(more Duration) Duration { return d + min(more, maxDuration-d) }
