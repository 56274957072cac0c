// Tables are data, and go when nothing uses them.
// RUN: fgg emit --to=llvm -O0 --strategy=mono %s | FileCheck %s --check-prefix=IR --implicit-check-not=unwanted --implicit-check-not=main.init
// RUN: fgg emit --to=go %s | FileCheck %s --check-prefix=PRINTED
// RUN: %check-run %s -s mono,dict,erasure,hybrid --like-go
// RUN: env FGG_GC_STRESS=1 %check-run %s -s mono -b native --like-go

package main

import "fmt"

type Range struct{ Lo, Hi uint16 }
type Table[T any] struct {
	Name   string
	Ranges []T
	Next   *Table[T]
}
type Kind int

func (k Kind) String() string { return fmt.Sprint("kind ", int(k)) }
func double(n int) int        { return 2 * n }
func head[T any](t *Table[T]) T { return t.Ranges[0] }

// IR-DAG: @main.upper = internal global {{.*}}ptr @go.object
// PRINTED-DAG: var upper = &Table_Range{
var upper = &Table[Range]{"upper", []Range{{65, 90}, {192, 214}}, &Table[Range]{Name: "next"}}
var Upper = upper

// IR-DAG: @main.go.entries{{.*}} = internal constant
// PRINTED-DAG: var byName = map[string]*Table_Range{"a": Upper,
var byName = map[string]*Table[Range]{
	"a": Upper, "b": upper, "c": {Name: "c"}, "d": nil, "e": nil, "f": nil, "g": nil, "h": nil, "i": {},
}
var sameMap = struct{ m map[string]*Table[Range] }{byName}

var mixed = []any{1, "s", 2.5, 1 + 2i, Kind(3), Range{1, 2}, [2]bool{true}, nil, []byte("ab"), &counter}
var shows = [...]fmt.Stringer{Kind(1), 3: Kind(4)}
var sparse = []string{100: "far"}
var functions = []func(int) int{double}
var counter = 5

var unused = map[string][]string{"unwanted": {"unwanted too"}}
var unusedTable = []*Table[int]{{Name: "unwanted as well"}}

func main() {
	fmt.Println(head(upper), head(&Table[int]{Ranges: []int{1}}), upper.Next.Name, cap(upper.Ranges))
	// Objects are shared, can be changed, and keep what they are given alive.
	byName["a"].Ranges[0].Lo++
	byName["c"].Next = &Table[Range]{Name: fmt.Sprint("made ", counter)}
	sameMap.m["j"] = nil
	for range 1000 {
		mixed[7] = make([]uint64, 6)
	}
	fmt.Println(Upper.Ranges, byName["a"] == byName["b"], byName["c"].Next.Name, len(byName))
	*mixed[9].(*int)++
	fmt.Println(mixed[:9], shows, len(sparse), sparse[100], functions[0](counter))
}
