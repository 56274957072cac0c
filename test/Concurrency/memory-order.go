// Atomics order other accesses even from inside a function that does nothing else.

// RUN: %check-run -s auto -b native %s

package main

import (
	"os"
	"sync/atomic"
)

type baton struct {
	turn  atomic.Int64
	spins [4]atomic.Int64
}

// It has no check that could panic, and is too long to be inlined.
func (b *baton) pass(give, await int64) {
	if b == nil {
		return
	}
	for b.turn.Store(give); b.turn.Load() != await; {
		b.spins[3].Add(give*3 ^ await>>3 + give/3 + await*give%7)
		b.spins[0].Add(give*4 ^ await>>4 + give/4 + await*give%8)
		b.spins[1].Add(give*5 ^ await>>5 + give/5 + await*give%9)
		b.spins[2].Add(give*6 ^ await>>6 + give/6 + await*give%10)
		b.spins[3].Add(give*7 ^ await>>7 + give/7 + await*give%11)
		b.spins[0].Add(give*8 ^ await>>8 + give/8 + await*give%12)
		b.spins[1].Add(give*9 ^ await>>9 + give/9 + await*give%13)
		b.spins[2].Add(give*10 ^ await>>10 + give/10 + await*give%14)
		b.spins[3].Add(give*11 ^ await>>11 + give/11 + await*give%15)
		b.spins[0].Add(give*12 ^ await>>12 + give/12 + await*give%16)
		b.spins[1].Add(give*13 ^ await>>13 + give/13 + await*give%17)
		b.spins[2].Add(give*14 ^ await>>14 + give/14 + await*give%18)
		b.spins[3].Add(give*15 ^ await>>15 + give/15 + await*give%19)
		b.spins[0].Add(give*16 ^ await>>16 + give/16 + await*give%20)
		b.spins[1].Add(give*17 ^ await>>17 + give/17 + await*give%21)
		b.spins[2].Add(give*18 ^ await>>18 + give/18 + await*give%22)
		b.spins[3].Add(give*19 ^ await>>19 + give/19 + await*give%23)
		b.spins[0].Add(give*20 ^ await>>20 + give/20 + await*give%24)
		b.spins[1].Add(give*21 ^ await>>21 + give/21 + await*give%25)
		b.spins[2].Add(give*22 ^ await>>22 + give/22 + await*give%26)
	}
}

var shared, other baton
var data int

func main() {
	go func() {
		for shared.turn.Load() != 1 {
		}
		data = 42
		shared.pass(2, 3)
	}()
	other.pass(int64(len(os.Args)), int64(len(os.Args)))
	data = 1
	shared.pass(1, 2)
	// CHECK: 42
	println(data)
}
