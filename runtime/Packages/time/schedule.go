package time

import (
	"sync"
	"sync/atomic"
)

// An event is what a Timer or a Ticker waits for. It is in the schedule only
// while a goroutine waits for its channel, so a forgotten one is garbage.
// Otherwise it fires when a receiver looks, if it is due by then.
type event struct {
	owner *schedule
	// Either channel gets the time or action runs.
	channel chan Time
	action  func()
	// due is a reading of the monotonic clock, and serial breaks ties.
	due, period Duration
	serial      uint64
	// place is the index in the heap, or 0 outside it.
	place int
	// receivers is 1 for good if nothing will tell of them.
	receivers int32
	isSet     atomic.Bool
}

// A schedule fires events. It has the backend's one alarm set for the earliest.
type schedule struct {
	// It guards the events too.
	mutex sync.Mutex
	// heap has its root at index 1.
	heap   []*event
	serial uint64
	// alarm is when that rings, or 0.
	alarm Duration
	// clock is a made-up one, if it is set. Its owner then fires the events.
	clock func() Duration
}

var timers = schedule{heap: []*event{nil}}

// attach makes e one that sends on a channel with room for one value.
func (e *event) attach(channel chan Time) *event {
	if e.channel = channel; !attachTimer(channel, e.onReceiver) {
		e.receivers = 1
	}
	return e
}

func (e *event) before(other *event) bool {
	return e.due < other.due || e.due == other.due && e.serial < other.serial
}

func (s *schedule) put(e *event, place int) { s.heap[place], e.place = e, place }

// settle fills the hole at place, and moves e up or down to where it belongs.
func (s *schedule) settle(e *event, place int) {
	for ; place > 1 && e.before(s.heap[place/2]); place /= 2 {
		s.put(s.heap[place/2], place)
	}
	for child := 2 * place; child < len(s.heap); place, child = child, 2*child {
		if child+1 < len(s.heap) && s.heap[child+1].before(s.heap[child]) {
			child++
		}
		if e.before(s.heap[child]) {
			break
		}
		s.put(s.heap[child], place)
	}
	s.put(e, place)
}

func (s *schedule) insert(e *event) {
	s.serial++
	e.serial = s.serial
	s.heap = append(s.heap, e)
	s.settle(e, len(s.heap)-1)
}

func (s *schedule) remove(e *event) {
	end := len(s.heap) - 1
	last := s.heap[end]
	s.heap[end] = nil
	if s.heap = s.heap[:end]; last != e {
		s.settle(last, e.place)
	}
	e.place = 0
}

// update puts e in the heap or takes it out, as it needs.
func (s *schedule) update(e *event) {
	if isWanted := e.isSet.Load() && e.receivers > 0; isWanted && e.place == 0 {
		s.insert(e)
	} else if !isWanted && e.place > 0 {
		s.remove(e)
	}
}

// unlock leaves the alarm set for the earliest event.
func (s *schedule) unlock() {
	defer s.mutex.Unlock()
	if s.clock != nil {
		return
	}
	if len(s.heap) > 1 && s.alarm != s.heap[1].due {
		s.alarm = s.heap[1].due
		setAlarm(int64(s.alarm), ring)
	} else if len(s.heap) == 1 && s.alarm != 0 {
		s.alarm = 0
		setAlarm(0, nil)
	}
}

func (s *schedule) now() Duration {
	if s.clock != nil {
		return s.clock()
	}
	return Duration(monotonic())
}

func (s *schedule) fireDue() {
	for now := s.now(); len(s.heap) > 1 && s.heap[1].due <= now; {
		s.heap[1].fire(now)
	}
}

func ring() {
	timers.mutex.Lock()
	timers.fireDue()
	// The alarm may have been set again since it rang.
	timers.alarm = -1
	timers.unlock()
}

func (e *event) unset() (wasSet bool) {
	wasSet = e.isSet.Swap(false)
	e.owner.update(e)
	return wasSet
}

func (e *event) set(due Duration) {
	e.due = due
	e.isSet.Store(true)
	e.owner.update(e)
}

func (e *event) fire(now Duration) {
	e.deliver(now)
	if e.unset(); e.period > 0 {
		e.set(now.plus(e.period - (now-e.due)%e.period))
	}
}

// onReceiver hears that a goroutine is about to wait for the channel (1), has
// done so (-1), or only looks at it (0).
func (e *event) onReceiver(change int) {
	// withdraw looks while it has the lock.
	if change == 0 && !e.isSet.Load() {
		return
	}
	e.owner.mutex.Lock()
	if change >= 0 && e.isSet.Load() {
		if now := e.owner.now(); e.due <= now {
			e.fire(now)
		}
	}
	e.receivers += int32(change)
	e.owner.update(e)
	e.owner.unlock()
}

// withdraw takes back an unread value too, which thus counts as not yet fired.
func (e *event) withdraw() (wasActive bool) {
	wasActive = e.unset()
	select {
	case <-e.channel:
		return true
	default:
		return wasActive
	}
}

func (e *event) stop() (wasActive bool) {
	e.owner.mutex.Lock()
	wasActive = e.withdraw()
	e.owner.unlock()
	return wasActive
}

func (e *event) start(delay, period Duration) (wasActive bool) {
	now := e.owner.now()
	e.owner.mutex.Lock()
	wasActive, e.period = e.withdraw(), period
	e.set(now.plus(max(delay, 0)))
	if delay <= 0 {
		e.fire(now)
	}
	e.owner.unlock()
	return wasActive
}
