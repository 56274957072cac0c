package time

import "sync"

// An event is what a Timer or a Ticker waits for.
type event struct {
	// Either channel gets the time or action runs.
	channel chan Time
	action  func()
	// due is a reading of the monotonic clock, and serial breaks ties.
	due, period Duration
	serial      uint64
	// place is the index in the heap, or 0 outside it.
	place int
}

// A schedule fires events. No goroutine waits for any one event: an alarm sleeps
// until the earliest, and another starts only for an event before all alarms.
type schedule struct {
	mutex sync.Mutex
	// heap has its root at index 1.
	heap   []*event
	serial uint64
	// alarms has the times when they wake, latest first.
	alarms []Duration
}

var timers = schedule{heap: []*event{nil}}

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

func (s *schedule) insert(e *event, due Duration) {
	s.serial++
	e.due, e.serial = due, s.serial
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

// fireDue never blocks: a tick is dropped if the one before is still unread.
func (s *schedule) fireDue(now Duration) {
	for len(s.heap) > 1 && s.heap[1].due <= now {
		e := s.heap[1]
		s.remove(e)
		if e.channel == nil {
			go e.action()
			continue
		}
		fired := Now()
		select {
		case e.channel <- fired.Add(e.due - fired.reading):
		default:
		}
		if e.period > 0 {
			s.insert(e, now.plus(e.period-(now-e.due)%e.period))
		}
	}
}

// advance fires what is due, and sees that an alarm covers what is left.
func (s *schedule) advance(now Duration) {
	s.fireDue(now)
	if len(s.heap) == 1 {
		return
	}
	if due, count := s.heap[1].due, len(s.alarms); count == 0 || due < s.alarms[count-1] {
		s.alarms = append(s.alarms, due)
		go s.alarm(due)
	}
}

func (s *schedule) alarm(due Duration) {
	Sleep(due - Duration(monotonic()))
	s.mutex.Lock()
	defer s.mutex.Unlock()
	now := Duration(monotonic())
	// This does the work of any other alarm that is late too.
	for last := len(s.alarms) - 1; last >= 0 && s.alarms[last] <= max(now, due); last-- {
		s.alarms = s.alarms[:last]
	}
	s.advance(now)
}

// withdraw takes back an unread value too, which thus counts as not yet fired.
func (s *schedule) withdraw(e *event) (wasActive bool) {
	if wasActive = e.place > 0; wasActive {
		s.remove(e)
	}
	select {
	case <-e.channel:
		return true
	default:
		return wasActive
	}
}

func (s *schedule) stop(e *event) (wasActive bool) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.withdraw(e)
}

func (s *schedule) start(e *event, delay, period Duration) (wasActive bool) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	wasActive, e.period = s.withdraw(e), period
	now := Duration(monotonic())
	s.insert(e, now.plus(max(delay, 0)))
	s.advance(now)
	return wasActive
}
