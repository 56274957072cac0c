"""Prints a program whose literals and switches have the given number of parts."""

import sys

COUNT = int(sys.argv[1])


def repeat(text):
    return "".join(text.replace("#", str(i)) + "\n" for i in range(COUNT))


NUMBERS = f"""
func numbers(x int16) (r int) {{
	switch x {{
	{repeat("case # * 3 - 100, # * 3 - 99: r = note(#)")}
	case variable: r = -1; fallthrough
	default: r -= 2
	}}
	return
}}
"""

OTHERS = f"""
func texts(s string) int {{
	switch s {{
	{repeat('case "k#": return #')}
	case "": return -1
	}}
	return -2
}}

func types(x any) int {{
	switch x.(type) {{
	case nil: return -1
	{repeat("case [#]int8: return #")}
	}}
	return -2
}}

func chain(x int) int {{
	switch {{
	{repeat("case x < #: return #")}
	}}
	return -1
}}

var computed = []*row{{ {repeat('{"r#", []int{note(#), 1}},')} }}
var nested = map[int]map[string]int{{ {repeat('#: {"a": #, "b": 2},')} }}

func literals() {{
	constant := map[string]float64{{ {repeat('"k#": #.5,')} }}
	fresh := map[int][]int{{ {repeat("#: {#},")} }}
	array := [...]row{{ {repeat('{"a#", []int{note(#)}},')} }}
	sparse := []string{{ {repeat('# * 5: "s#",')} }}
	closures := []func() int{{ {repeat("func() int { return len(sparse) + # },")} }}
	fmt.Println(constant["k7"], len(constant), fresh[9], array[COUNT-1], sparse[10], closures[3]())
	fresh[9][0]++
	delete(constant, "k7")
}}
""".replace("COUNT", str(COUNT))

USES = """
	literals()
	literals()
	fmt.Println(*computed[8], nested[200], chain(7), chain(1 << 20))
	for _, s := range []string{"k0", "k9", "k10", "k299", "", "k", "z", "k1000"} {
		fmt.Print(texts(s), " ")
	}
	for _, x := range []any{nil, [0]int8{}, [77]int8{}, 1} {
		fmt.Print(types(x), " ")
	}
"""

has_others = len(sys.argv) == 2
print(f"""package main

import "fmt"

type row struct {{ name string; values []int }}

var variable int16 = 30000
var order uint32

// note makes the order of its calls show.
func note(n int) int {{ order = order*31 + uint32(n); return n }}
{NUMBERS}{OTHERS if has_others else ""}
func main() {{
	{USES if has_others else ""}
	for _, x := range []int16{{-101, -100, -99, -98, 500, 30000}} {{
		fmt.Print(numbers(x), " ")
	}}
	fmt.Println(order)
}}""")
