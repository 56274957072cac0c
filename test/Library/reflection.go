// RUN: %check-run %s --like-go -s auto,dict -b native --whole
// RUN: %check-run %s --like-go -s auto,dict,mono,stencil,hybrid -b native --whole --link=whole

package main

import (
	"encoding/json"
	"fmt"
	"reflect"
	"sort"
)

type Pair[K comparable, V any] struct {
	Key   K `json:"k"`
	Value V `json:"v,omitempty"`
	notes []string
}

func (p Pair[K, V]) Describe(prefix string, rest ...float64) (string, int) {
	return fmt.Sprint(prefix, p.Key, p.Value, rest), len(rest)
}

func (p *Pair[K, V]) Set(value V) { p.Value = value }

type Wide struct{ A, B, C, D, E, F, G, H, I, J, K, L, M int8 }

type Outer struct {
	Wide
	fmt.Stringer
}

func types() {
	t := reflect.TypeFor[Pair[string, []Wide]]()
	fmt.Println(t, t.Name(), t.PkgPath(), t.Kind(), t.Size(), t.Align(), t.Comparable())
	for field := range t.Fields() {
		fmt.Println(field.Name, field.PkgPath, field.Type, field.Offset, field.Tag.Get("json"))
	}
	for method := range reflect.PointerTo(t).Methods() {
		fmt.Println(method.Index, method.Name, method.Type)
	}
	field, _ := reflect.TypeFor[Outer]().FieldByName("M")
	fmt.Println(field.Index, reflect.TypeFor[Outer]().Implements(reflect.TypeFor[fmt.Stringer]()))
	fmt.Println(reflect.TypeFor[complex64]().Kind(), reflect.TypeFor[<-chan int]().ChanDir())
}

func calls() {
	pair := &Pair[string, int]{Key: "k"}
	value := reflect.ValueOf(pair)
	value.MethodByName("Set").Call([]reflect.Value{reflect.ValueOf(7)})
	describe := value.MethodByName("Describe").Interface().(func(string, ...float64) (string, int))
	fmt.Println(describe("is ", 1.5, 2.5))

	var swap func(Wide, float32, string) (string, float32, Wide)
	reflect.ValueOf(&swap).Elem().Set(reflect.MakeFunc(reflect.TypeOf(swap),
		func(in []reflect.Value) []reflect.Value { return []reflect.Value{in[2], in[1], in[0]} }))
	fmt.Println(swap(Wide{A: 1, M: 2}, 0.5, "text"))
}

func constructors() {
	integer, text := reflect.TypeFor[int](), reflect.TypeFor[string]()
	table := reflect.MakeMap(reflect.MapOf(text, reflect.SliceOf(integer)))
	table.SetMapIndex(reflect.ValueOf("a"), reflect.ValueOf([]int{1}))
	fmt.Println(table.Interface().(map[string][]int)["a"])

	record := reflect.StructOf([]reflect.StructField{
		{Name: "N", Type: reflect.ArrayOf(3, integer), Tag: `json:"n"`}, {Name: "S", Type: text}})
	made := reflect.New(record)
	fmt.Println(json.Unmarshal([]byte(`{"n":[1,2,3],"S":"s"}`), made.Interface()))
	fmt.Printf("%#v\n", made.Elem())

	set := reflect.MakeMap(reflect.MapOf(record, integer))
	set.SetMapIndex(made.Elem(), reflect.ValueOf(1))
	fmt.Println(set, set.MapIndex(made.Elem()), set.MapIndex(reflect.Zero(record)).IsValid())

	channel := reflect.MakeChan(reflect.ChanOf(reflect.BothDir, text), 1)
	channel.Send(reflect.ValueOf("sent"))
	fmt.Println(reflect.Select([]reflect.SelectCase{{Dir: reflect.SelectRecv, Chan: channel}}))
	fmt.Println(reflect.FuncOf([]reflect.Type{text}, nil, false) == reflect.TypeFor[func(string)]())
}

func main() {
	types()
	calls()
	constructors()
	var numbers any = []int{3, 1, 2}
	sort.Slice(numbers, func(i, j int) bool { return numbers.([]int)[i] < numbers.([]int)[j] })
	text, _ := json.Marshal(Pair[string, any]{Key: "k", Value: numbers})
	fmt.Println(string(text), reflect.DeepEqual(numbers, []int{1, 2, 3}))
}
