package main

import "testing"

func TestSort(t *testing.T) {
	names := []Name{"Cy", "Bo", "Al"}
	if Sort(names); names[0] != "Al" {
		t.Errorf("sorted to %v", names)
	}
}

func BenchmarkSort(b *testing.B) {
	for range b.N {
		Sort(Scores(100))
	}
}
