// RUN: fgg emit --to=mlir --strategy=mono %s | fgg-opt --fg-devirtualize | FileCheck %s

package main

type Animal interface{ Legs() int }

type Bird struct{}
type Cat struct{}

func (Bird) Legs() int { return 2 }
func (Cat) Legs() int  { return 4 }

type Home struct {
	caged, loose Animal
	feed, wash   func()
}

func feed() {}

// Fields of one type are told apart.
// CHECK-LABEL: fg.func @visit(
// CHECK:       fg.invoke {{.*}}fg.targets = [!fg.named<@Bird>]
// CHECK:       fg.invoke {{.*}}fg.targets = [!fg.named<@Cat>]
// CHECK:       fg.call_indirect {{.*}}fg.targets = [@feed]
// CHECK:       fg.call_indirect {{.*}}fg.targets = [[[WASH:[0-9]+]]]
func visit(home *Home) {
	home.caged.Legs()
	home.loose.Legs()
	home.feed()
	home.wash()
}

// An empty interface may hold anything.
// CHECK-LABEL: fg.func @guess(
// CHECK:       fg.invoke
// CHECK-NOT:   fg.targets
// CHECK-LABEL: fg.func @main(
// CHECK:       fg.target = [[WASH]]
func guess(value any) { value.(Animal).Legs() }

func main() {
	visit(&Home{Bird{}, Cat{}, feed, func() {}})
	guess(Cat{})
}
