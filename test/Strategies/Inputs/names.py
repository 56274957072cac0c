"""Writes programs that declare each name that the compiler makes, or might use.

The names come from what the strategies print for a first program. Each later one declares them
all in one role: as functions, types, variables, fields, methods or locals.
"""

import re
import subprocess
import sys
from pathlib import Path

PROGRAM = """package main

import out "fmt"

type Shower interface{{ Show() int }}

type Number int

func (n Number) Show() int {{ return int(n) }}

type Box[T Shower] struct {{
	value T
	{fields}
}}

func (b Box[T]) Show() int {{ return b.value.Show() + 1 }}

func Count[T Shower, K interface{{ ~int }}](x T, key K) (total int) {{
	defer func() {{ total += 1000 }}()
	{locals}
	seen := map[K][]T{{key: {{x}}}}
	for _, item := range seen[key] {{
		var held interface{{}} = Box[T]{{value: item}}
		if inner, is := held.(Box[Number]); is {{
			total += inner.Show()
		}}
		show := held.(Shower).Show
		total += show() + int(key)
	}}
	{uses}
	return total
}}

{declarations}

func main() {{
	out.Println(Count(Number(1), 2), Count(Box[Number]{{value: 3}}, Number(4)))
	out.Printf("%T\\n", Box[Box[Number]]{{}})
}}
"""

KEYWORDS = """break case chan const continue default defer else fallthrough for func go goto if
import interface map package range return select struct switch type var init"""
LIKELY = """Any any dict _type Apply tryCast malloc free memcpy exit write GC_malloc fggStart _start
errno stdout error len append nil true string panic recover new make print fmt os unsafe this"""
WORD = re.compile(r"\b[^\W\d]\w*")


def write(folder, role, **parts):
    blanks = dict.fromkeys(("fields", "locals", "uses", "declarations"), "")
    path = Path(folder, f"{role}.go")
    path.write_text(PROGRAM.format(**blanks | parts))
    return path


def harvest(path):
    names = set(LIKELY.split())
    for strategy in ("mono", "hybrid", "dict", "erasure"):
        for stage, pattern in (("go", WORD), ("mlir", r'(?:@|")([^\W\d]\w*)')):
            command = ["fgg", "emit", f"--to={stage}", f"--strategy={strategy}", path]
            text = subprocess.run(
                [*command, "--closed-world=false"], capture_output=True, check=True
            )
            names.update(re.findall(pattern, text.stdout.decode()))
    return sorted(names - set(WORD.findall(path.read_text())) - set(KEYWORDS.split()))


def main(folder):
    names = harvest(write(folder, "plain"))
    if not {"Box_Number", "Box_Show_Number_dict"} <= set(names):
        sys.exit(f"the strategies' own names are not among {names}")

    def each(line):
        return "\n".join(line.format(name=name, n=n) for n, name in enumerate(names))

    uses = each("total += {name}")
    write(folder, "locals", locals=each("{name} := {n} + int(key)"), uses=uses)
    write(folder, "variables", declarations=each("var {name} = {n}"), uses=uses)
    write(
        folder,
        "functions",
        declarations=each("func {name}() int {{ return {n} }}"),
        uses=each("total += {name}()"),
    )
    write(
        folder,
        "types",
        declarations=each("type {name} struct{{ n int }}"),
        uses=each('out.Printf("%T ", {name}{{}})'),
    )
    write(
        folder,
        "fields",
        fields=each("{name} int"),
        uses='out.Printf("%+v", Box[T]{' + each("{name}: {n},") + "})",
    )
    write(
        folder,
        "methods",
        declarations=each("func (b Box[T]) {name}() int {{ return {n} }}"),
        uses=each("total += interface{{ {name}() int }}(Box[T]{{}}).{name}()"),
    )


if __name__ == "__main__":
    main(sys.argv[1])
