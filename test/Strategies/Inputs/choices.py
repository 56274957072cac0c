"""Writes a program whose last function has 2 to the power of N instances."""

import sys

depth = int(sys.argv[1])
print("package main\n\ntype Left[T any] struct{ v T }\ntype Right[T any] struct{ v T }")
for n in range(depth):
    print(f"""
func step{n}[T any](x T, left bool) int {{
\tif left {{
\t\treturn 1 + step{n + 1}(Left[T]{{x}}, !left)
\t}}
\treturn 1 + step{n + 1}(Right[T]{{x}}, !left)
}}""")
print(f"\nfunc step{depth}[T any](T, bool) int {{ return 0 }}")
print("\nfunc main() { println(step0(1, true)) }")
