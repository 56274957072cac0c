"""Prints a program in which each of `depth` functions doubles the instances of the next."""

import sys

depth = int(sys.argv[1])
print("type Red struct{}\ntype Blue struct{}")
for level in range(1, depth + 1):
    params = ", ".join(f"T{i}" for i in range(level))
    if level == depth:
        body = "_, ok := any(x).(Red); if ok { return 1 }; return 0"
    else:
        body = f"if n == 0 {{ return f{level + 1}[{params}, Red](Red{{}}, n) }}; "
        body += f"return f{level + 1}[{params}, Blue](Blue{{}}, n)"
    print(f"func f{level}[{params} any](x T{level - 1}, n int) int {{ {body} }}")
print("func main() { println(f1(Red{}, 0), f1(Blue{}, 1)) }")
