// RUN: %check-run --like-go %s

package main

import (
	"fmt"
	"time"
)

func durations() {
	for _, text := range []string{"0", "1.5us", "-1h2m3.004s", "90m", "3", "2days", "", "9999999h"} {
		d, err := time.ParseDuration(text)
		fmt.Println(d, d.Abs().Seconds(), d.Round(time.Hour), d.Truncate(time.Minute), err)
	}
}

func calendar() {
	t := time.Date(2023, 14, 29, 15, 4, 5, 120000000, time.UTC)
	fmt.Println(t, t.Weekday(), t.YearDay(), t.UnixMilli(), t.AddDate(1, 0, 0))
	for _, layout := range []string{time.RFC3339Nano, time.RFC850, time.StampMicro, time.Layout, "Month __2 3pm"} {
		fmt.Println(t.Format(layout))
	}
	var zero time.Time
	fmt.Println(zero, zero.IsZero(), t.Sub(zero), time.Unix(-1, -1).UTC(), time.Month(13))
	fmt.Println(t.Round(time.Hour), t.Local().Equal(t), t.Compare(t.Add(1)), t.Local().Location())
}

func ready(c <-chan time.Time) bool {
	select {
	case <-c:
		return true
	default:
		return false
	}
}

func timers() {
	start := time.Now()
	late := time.NewTimer(time.Hour)
	<-time.After(2 * time.Millisecond)
	fmt.Println(time.Since(start) >= 2*time.Millisecond, ready(late.C), late.Stop(), late.Stop())

	// A value that nobody took is gone after Stop or Reset.
	fmt.Println(late.Reset(time.Millisecond))
	time.Sleep(5 * time.Millisecond)
	fmt.Println(late.Reset(time.Hour), ready(late.C), late.Reset(0))
	fmt.Println((<-late.C).After(start), late.Stop())

	// Every third is stopped, from all over the heap.
	fired := make(chan int)
	var all []*time.Timer
	for i := range 30 {
		all = append(all, time.AfterFunc(time.Hour*time.Duration(1+i*7%30), func() { fired <- i }))
	}
	for i, timer := range all {
		if i%3 == 0 {
			timer.Stop()
		} else {
			timer.Reset(time.Duration(i*11%30) * 100 * time.Microsecond)
		}
	}
	sum := 0
	for range 20 {
		sum += <-fired
	}
	fmt.Println(sum)

	ticker := time.NewTicker(time.Millisecond)
	first, second := <-ticker.C, <-ticker.C
	time.Sleep(3 * time.Millisecond)
	ticker.Stop()
	fmt.Println(first.Before(second), ready(ticker.C), time.Tick(0) == nil)

	work := make(chan int, 1)
	for i := range 10000 {
		work <- i
		select {
		case sum = <-work:
		case <-time.After(time.Minute):
		}
	}
	fmt.Println(sum)
}

func main() {
	durations()
	calendar()
	timers()
}
