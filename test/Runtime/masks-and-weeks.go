// RUN: %check-run -s auto --like-go %s

package main

import (
	"fmt"
	"sync/atomic"
	"time"
)

func main() {
	var flags atomic.Uint32
	var wide atomic.Int64
	fmt.Println(flags.Or(6), flags.And(3), flags.Load(), wide.Or(-2), wide.And(7), wide.Load())
	for year := 2018; year < 2029; year++ {
		for day := -3; day < 6; day++ {
			fmt.Println(time.Date(year, time.January, day, 0, 0, 0, 0, time.UTC).ISOWeek())
		}
	}
	fmt.Printf("%#v\n", time.Date(2024, time.February, 29, 1, 2, 3, 4, time.UTC))
}
