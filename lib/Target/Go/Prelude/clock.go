package main

import "time"

// fggEpoch is where the monotonic clock starts.
var fggEpoch = time.Now()

func fggMonotonic() int64 { return int64(time.Since(fggEpoch)) }

func fggWallClock() int64 { return time.Now().UnixNano() }

func fggSleep(nanoseconds int64) { time.Sleep(time.Duration(nanoseconds)) }

var fggAlarm *time.Timer

func fggSetAlarm(due int64, action func()) {
	if fggAlarm != nil {
		fggAlarm.Stop()
	}
	if action != nil {
		fggAlarm = time.AfterFunc(time.Duration(due-fggMonotonic()), action)
	}
}

// Go's channels tell nobody of their receivers.
func fggAttachTimer(interface{}, func(int)) bool { return false }

func fggZoneName(seconds int64) string {
	name, _ := time.Unix(seconds, 0).Zone()
	return name
}

func fggZoneOffset(seconds int64) int {
	_, offset := time.Unix(seconds, 0).Zone()
	return offset
}
