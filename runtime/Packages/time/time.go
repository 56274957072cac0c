// Package time measures, formats and waits for time.
package time

import (
	"cmp"
	"math/bits"
)

// The backends provide these. The clocks count nanoseconds.

func monotonic() int64
func wallClock() int64
func sleep(nanoseconds int64)
func setAlarm(due int64, action func())
func attachTimer(channel any, onReceiver func(change int)) bool
func zoneOffset(unix int64) int
func zoneName(unix int64) string

// Sleep blocks this goroutine for at least d.
func Sleep(d Duration) {
	if d > 0 {
		sleep(int64(d))
	}
}

// A Location is UTC or the local zone.
type Location struct{ isLocal bool }

var (
	UTC   = &Location{}
	Local = &Location{true}
)

func (l *Location) String() string {
	if l != nil && l.isLocal {
		return "Local"
	}
	return "UTC"
}

// A Time is an instant. Its zero value starts the year 1 in UTC.
type Time struct {
	sec  int64
	nsec int32
	// Those that come from Now also have the monotonic clock's reading, which
	// measures intervals even if the wall clock is set.
	isLocal, hasReading bool
	reading             Duration
}

// unixEpoch is the start of 1970 in seconds from the zero Time.
const unixEpoch = 719162 * secondsPerDay

// floorDiv divides so that the remainder is not negative.
func floorDiv(n, by int64) (quotient, remainder int64) {
	if quotient, remainder = n/by, n%by; remainder < 0 {
		return quotient - 1, remainder + by
	}
	return quotient, remainder
}

func Unix(sec, nsec int64) Time {
	carry, nsec := floorDiv(nsec, 1e9)
	return Time{sec: unixEpoch + sec + carry, nsec: int32(nsec), isLocal: true}
}

func UnixMilli(msec int64) Time { return Unix(msec/1e3, msec%1e3*1e6) }
func UnixMicro(usec int64) Time { return Unix(usec/1e6, usec%1e6*1e3) }

func Now() Time {
	t := Unix(0, wallClock())
	t.hasReading, t.reading = true, Duration(monotonic())
	return t
}

func Since(t Time) Duration { return Now().Sub(t) }
func Until(t Time) Duration { return t.Sub(Now()) }

func (t Time) Unix() int64      { return t.sec - unixEpoch }
func (t Time) UnixMilli() int64 { return t.Unix()*1e3 + int64(t.nsec)/1e6 }
func (t Time) UnixMicro() int64 { return t.Unix()*1e6 + int64(t.nsec)/1e3 }
func (t Time) UnixNano() int64  { return t.Unix()*1e9 + int64(t.nsec) }

func (t Time) IsZero() bool       { return t.sec == 0 && t.nsec == 0 }
func (t Time) Before(u Time) bool { return t.Compare(u) < 0 }
func (t Time) After(u Time) bool  { return t.Compare(u) > 0 }
func (t Time) Equal(u Time) bool  { return t.Compare(u) == 0 }

func (t Time) Compare(u Time) int {
	if t.hasReading && u.hasReading {
		return cmp.Compare(t.reading, u.reading)
	}
	if t.sec != u.sec {
		return cmp.Compare(t.sec, u.sec)
	}
	return cmp.Compare(t.nsec, u.nsec)
}

func (t Time) withoutReading() Time {
	t.hasReading, t.reading = false, 0
	return t
}

func (t Time) Add(d Duration) Time {
	carry, nsec := floorDiv(int64(t.nsec)+int64(d%Second), 1e9)
	t.sec, t.nsec = t.sec+int64(d/Second)+carry, int32(nsec)
	if !t.hasReading || t.reading.plus(d) != t.reading+d {
		return t.withoutReading()
	}
	t.reading += d
	return t
}

// Sub stops at the ends of a Duration's range.
func (t Time) Sub(u Time) Duration {
	d := Duration(t.sec-u.sec)*Second + Duration(t.nsec-u.nsec)
	if t.hasReading && u.hasReading {
		d = t.reading - u.reading
	}
	if u.Add(d).Equal(t) {
		return d
	}
	if t.Before(u) {
		return minDuration
	}
	return maxDuration
}

// past is how far t is beyond a multiple of d from the zero Time.
func (t Time) past(d Duration) Duration {
	_, seconds := floorDiv(t.sec, int64(d))
	high, low := bits.Mul64(uint64(seconds), 1e9)
	return Duration((bits.Rem64(high, low, uint64(d)) + uint64(t.nsec)) % uint64(d))
}

func (t Time) Truncate(d Duration) Time {
	if d > 0 {
		t = t.Add(-t.past(d))
	}
	return t.withoutReading()
}

// Round rounds halves up.
func (t Time) Round(d Duration) Time { return t.Add(max(d, 0) / 2).Truncate(d) }

func (t Time) UTC() Time   { return t.In(UTC) }
func (t Time) Local() Time { return t.In(Local) }

func (t Time) In(loc *Location) Time {
	if loc == nil {
		panic("time: missing Location in call to Time.In")
	}
	t.isLocal = loc.isLocal
	return t.withoutReading()
}

func (t Time) Location() *Location {
	if t.isLocal {
		return Local
	}
	return UTC
}

func (t Time) offset() int {
	if t.isLocal {
		return zoneOffset(t.Unix())
	}
	return 0
}

// Zone gives the offset in seconds east of UTC.
func (t Time) Zone() (name string, offset int) {
	if t.isLocal {
		return zoneName(t.Unix()), t.offset()
	}
	return "UTC", 0
}
