"""Splits random programs over packages, and edits them at random.

After each edit, a warm cache, an empty one and --link=whole must give the same output. Under
`dict`, an edit to a body must also compile that package alone.
"""

import argparse
import copy
import os
import random
import re
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

STRING = "|".join([r'"(?:\\.|[^"\\])*"', r"'(?:\\.|[^'\\])+'", "`[^`]*`"])
RECEIVER = re.compile(r"func \(r \*?(\w+)(\[.*?\])?\) (\w+)")
NAME = re.compile(r"(?:func|type|var) (\w+)")


@dataclass
class Declaration:
    """A function, a variable, or a type and its methods."""

    texts: list
    package: int = 0


def generate(seed, size):
    """The declarations by name, all of them exported."""
    command = ["fgg", "gen", "--language=full", f"--seed={seed}", f"--size={size}"]
    source = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout
    names = set(re.findall(r"^(?:func|var) (?:\(r .*?\) )?(\w+)", source, re.MULTILINE))
    names |= {"get", *re.findall(r"\b[fm]\d+\b", source)}
    names.remove("main")
    source = re.sub(
        rf"{STRING}|\w+", lambda word: word[0].capitalize() if word[0] in names else word[0], source
    )
    program = {}
    for text in re.split(r"^(?=func |type |var )", source, flags=re.MULTILINE)[1:]:
        name = (RECEIVER.match(text) or NAME.match(text))[1]
        program.setdefault(name, Declaration([])).texts.append(text)
    return program


def words_of(declaration):
    return set(re.findall(r"\w+", re.sub(STRING, "", "".join(declaration.texts))))


def place(program, name, package):
    """Moves a declaration, and whatever would otherwise make a cycle of imports."""
    program[name].package = package
    uses = {each: words_of(program[each]) & program.keys() for each in program}
    for _ in program:
        for user, used in uses.items():
            program[user].package = max(program[each].package for each in [user, *used])


def path_of(program, package):
    return "split" if package == program["main"].package else f"split/p{package}"


def write(program, folder):
    shutil.rmtree(folder, ignore_errors=True)
    numbers = {each.package for each in program.values() if each.package <= program["main"].package}
    for number in numbers:
        own = [each for each in program.values() if each.package == number]
        words = set().union(*map(words_of, own))
        used = {program[name].package for name in words & program.keys()} - {number}
        path = path_of(program, number)
        text = f"package {'main' if path == 'split' else f'p{number}'}\n"
        text += 'import "fmt"\n' * ("fmt" in words)
        text += "".join(f'import . "{path_of(program, each)}"\n' for each in sorted(used))
        target = folder / path.removeprefix("split").lstrip("/")
        target.mkdir(parents=True, exist_ok=True)
        (target / "code.go").write_text(text + "".join(t for each in own for t in each.texts))
    (folder / "go.mod").write_text("module split\n\ngo 1.22\n")


def rewrite(program, rng, pattern, replacement):
    """Replaces the start of some text that matches, and gives its declaration."""
    places = [
        (each, index)
        for each in program.values()
        for index, text in enumerate(each.texts)
        if re.match(pattern, text)
    ]
    if not places:
        return None
    declaration, index = rng.choice(places)
    declaration.texts[index] = re.sub(pattern, replacement, declaration.texts[index], count=1)
    return declaration


def edit_body(program, rng, stamp):
    return rewrite(program, rng, r"func .*\{\n", rf'\g<0>\tfmt.Println("edit {stamp}")\n')


def add_field(program, rng, stamp):
    kind = rng.choice(["int8", "string", "[3]uint16", "float64"])
    rewrite(program, rng, r"type .* struct \{\n", rf"\g<0>\tadded{stamp} {kind}\n")


def add_method(program, rng, stamp):
    """Other packages find it through fmt, without naming it."""
    methods = (RECEIVER.match(text) for each in program.values() for text in each.texts)
    receivers = [each for each in methods if each and "String" not in words_of(program[each[1]])]
    if receivers:
        name, params, _ = rng.choice(receivers).groups("")
        text = f'func (r {name}{params}) String() string {{ return "shown {stamp}" }}\n'
        program[name].texts.append(text)


def add_initializer(program, rng, stamp):
    text = f'var _, _ = fmt.Println("var {stamp}")\nfunc init() {{ fmt.Println("init {stamp}") }}\n'
    rng.choice(list(program.values())).texts.append(text)


def move(program, rng, stamp):
    name = rng.choice([each for each in program if each != "main"])
    place(program, name, rng.randrange(program["main"].package + 1))


def run(folder, cache, *flags):
    """The status and the output, and the packages of the program that were compiled."""
    result = subprocess.run(
        ["fgg", "run", "-v", *flags, "."],
        cwd=folder,
        env=os.environ | {"FGGCACHE": str(cache)},
        capture_output=True,
        check=False,
    )
    if result.returncode not in (0, 2) or not result.stdout:
        sys.exit(f"{folder}: {flags}: status {result.returncode}\n{result.stderr.decode()}")
    compiled = re.findall(r"^split\S*$", result.stderr.decode(errors="replace"), re.MULTILINE)
    return (result.returncode, result.stdout), compiled


def check(seed, args):
    rng = random.Random(seed)
    folder, warm = args.scratch / f"seed-{seed}", args.scratch / "warm"
    program = generate(seed, args.size)
    count = rng.randint(2, 7)
    program["main"].package = count
    for name in program:
        if name != "main":
            place(program, name, max(program[name].package, rng.choice(range(count)) // 2))
    for _ in range(count):
        move(program, rng, 0)

    history = []
    for step in range(args.edits + 1):
        edited = None
        if step > 1 and rng.random() < 0.1:
            program = copy.deepcopy(rng.choice(history))
        elif step:
            edits = [edit_body, edit_body, add_field, add_method, add_initializer, move]
            edited = rng.choice(edits)(program, rng, step)
        history.append(copy.deepcopy(program))
        write(program, folder)

        wanted, _ = run(folder, "off", "--link=whole", "-O0")
        cold = rng.choice(["dict", "auto"])
        for strategy, cache in [("dict", warm), ("auto", warm), (cold, "off")]:
            flags = ("--link=separate", "--verify-each", f"--strategy={strategy}")
            got, compiled = run(folder, cache, *flags)
            if got != wanted:
                sys.exit(f"{folder}: {strategy} with the cache {cache} differs from --link=whole")
            is_narrow = edited and (strategy, cache) == ("dict", warm)
            if is_narrow and set(compiled) - {path_of(program, edited.package)}:
                sys.exit(f"{folder}: an edit to a body in p{edited.package} compiled {compiled}")
    shutil.rmtree(folder)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scratch", type=Path, help="a failing program stays in this folder")
    parser.add_argument("--seed", type=int, default=1, help="of the first program")
    parser.add_argument("--count", type=int, default=100)
    parser.add_argument("--edits", type=int, default=6, help="of each program")
    parser.add_argument("--size", type=int, default=2, help="as for fgg gen")
    args = parser.parse_args()
    args.scratch = args.scratch.resolve()
    for seed in range(args.seed, args.seed + args.count):
        check(seed, args)
        print(f"seed {seed}: {args.edits} edits agree", flush=True)


if __name__ == "__main__":
    main()
