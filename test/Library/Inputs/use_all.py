"""Prints a program that mentions each plain function and method that some packages export."""

import re
import sys
from pathlib import Path

# The first is left out of the built-in package, and the others are generic there.
EXCEPTIONS = {"strconv.FormatComplex", "sort.Slice", "sort.SliceIsSorted", "sort.SliceStable"}

source, *packages = sys.argv[1:]
mentions = set()
for package in packages:
    name = package.rpartition("/")[2]
    for file in Path(source, package).glob("*.go"):
        text = file.read_text()
        if file.name.endswith("_test.go") or "go:build ignore" in text:
            continue
        for owner, function in re.findall(r"(?m)^func (?:\(\w+ \*?(\w+)\) )?([A-Z]\w*)\(", text):
            if not owner:
                mentions.add(f"{name}.{function}")
            elif owner[0].isupper():
                mentions.add(f"(*{name}.{owner}).{function}")

print("package main")
for package in packages:
    print(f'import "{package}"')
print("var all = []any{" + ", ".join(sorted(mentions - EXCEPTIONS)) + "}")
print("func main() { println(len(all)) }")
