"""Runs the commands that a page shows, in one shell, in a stand-in for the checkout.

A `sh` block must succeed. In a `console` block, commands start with `$ ` and the other lines are
what they print, where `...` stands for any text. A comment before a block changes its meaning:

    <!-- write: PATH -->   the reader saves it as that file
    <!-- from: PATH -->    it quotes that file
    <!-- not run -->       it needs root, a terminal or a long time
"""

import argparse
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BLOCK = re.compile(r"^(?:<!-- ([^\n]*) -->\n+)?```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
SEPARATOR = "\x1e"


def steps_of(page, skipped):
    """Each command, with what it prints or None."""
    for note, language, text in BLOCK.findall(page):
        kind, _, path = note.partition(": ")
        if kind == "from":
            if text not in (ROOT / path).read_text():
                sys.exit(f"{path} no longer has this:\n{text}")
        elif kind == "write":
            yield f"printf %s {shlex.quote(text)} > {path}", None
        elif kind == "not run":
            continue
        elif language == "sh":
            for line in text.replace("\\\n", "").splitlines():
                if not line.startswith(tuple(skipped)):
                    yield line, None
        elif language == "console":
            for part in re.split(r"^\$ ", text, flags=re.MULTILINE)[1:]:
                command, _, output = part.partition("\n")
                yield f"{{ {command}\n}} || true", output


def matches(expected, actual):
    pieces = (" ".join(piece.split()) for piece in expected.split("..."))
    return re.fullmatch(".*".join(map(re.escape, pieces)), " ".join(actual.split()))


def make_checkout(folder, build):
    shutil.rmtree(folder, ignore_errors=True)
    shutil.copytree(ROOT / "examples", folder / "examples")
    for name in ("dev", "benchmarks", "utils"):
        (folder / name).symlink_to(ROOT / name)
    (folder / "build").symlink_to(build)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("page", "build", "folder"):
        parser.add_argument(name, type=Path)
    parser.add_argument("--skip", action="append", default=[], help="the start of a command")
    args = parser.parse_args()

    steps = list(steps_of(args.page.read_text(), args.skip))
    if not steps:
        sys.exit(f"{args.page} shows no command")
    make_checkout(args.folder, args.build)
    # The page has to say how to find the tools.
    path = [each for each in os.get_exec_path() if Path(each) != args.build / "bin"]
    result = subprocess.run(
        ["bash", "-ec", "".join(f"{command}\nprintf {SEPARATOR}\n" for command, _ in steps)],
        cwd=args.folder,
        env=os.environ | {"FGG_NO_BUILD": "1", "PATH": os.pathsep.join(path)},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        check=False,
    )
    outputs = result.stdout.split(SEPARATOR)
    if result.returncode:
        sys.exit(f"this failed: {steps[len(outputs) - 1][0]}\n{outputs[-1]}")
    faults = [
        f"{command}\nprinted:\n{actual}\nand the page shows:\n{expected}"
        for (command, expected), actual in zip(steps, outputs, strict=False)
        if expected is not None and not matches(expected, actual)
    ]
    if faults:
        sys.exit("\n".join(faults))
    shutil.rmtree(args.folder)


if __name__ == "__main__":
    main()
