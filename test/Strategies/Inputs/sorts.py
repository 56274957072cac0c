"""Writes a program that sorts slices of N types, and prints how many it has sorted."""

import sys

count = int(sys.argv[1])
print('package main\n\nimport "slices"\n\nvar sorted int')
for n in range(count):
    print(f"""
type T{n} struct{{ key int }}

func init() {{
\titems := []T{n}{{{{2}}, {{1}}}}
\tslices.SortFunc(items, func(a, b T{n}) int {{ return a.key - b.key }})
\tsorted += items[0].key
}}""")
print("\nfunc main() { println(sorted) }")
