// A loop that runs without its checks must be one that would not have panicked.
// RUN: %check-run %s -s auto -b native --like-go
// RUN: fgg emit --to=llvm %s | FileCheck %s

package main

import "fmt"

// CHECK: fadd <2 x double>
func add(y, x []float64) {
	for i := range y {
		y[i] += x[i]
	}
}

func stride(s []float64, first, step, turns int) {
	for i := range turns {
		s[first+i*step]++
	}
}

func backwards(s []float64, first, turns int) {
	for i := range turns {
		s[first-i]++
	}
}

func windows(s []float64, first, turns int) {
	for i := range turns {
		s[0] += float64(len(s[:first+i]))
	}
}

func sometimes(s []float64, total *float64, turns int) {
	for i := range turns {
		if i%3 == 2 {
			*total += s[i]
		}
	}
}

func try(work func(s []float64)) {
	s := []float64{1, 2, 3, 4, 5, 6, 7, 8}
	defer func() { fmt.Println(s, recover()) }()
	work(s)
}

func main() {
	sizes := []int{-1 << 62, -2, -1, 0, 1, 2, 7, 8, 9, 1 << 62}
	for _, a := range sizes {
		if a >= 0 && a < 10 {
			try(func(s []float64) { add(s, []float64{9, 8, 7, 6, 5, 4, 3, 2, 1}[:a]) })
			try(func(s []float64) { sometimes(s, &s[0], a) })
			try(func(s []float64) { sometimes(s, nil, a) })
		}
		for _, turns := range []int{0, 1, 2, 5, 8, 9} {
			try(func(s []float64) { backwards(s, a, turns) })
			try(func(s []float64) { windows(s, a, turns) })
			for _, step := range sizes {
				try(func(s []float64) { stride(s, a, step, turns) })
			}
		}
	}
}
