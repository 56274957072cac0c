"""Times `fgg build --backend=go` beside `go build`, after an edit to one file of a module.

The module is copied first. Each build follows an edit of its own, and the two take turns.
"""

import argparse
import shutil
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

COMMANDS = {"go": ["go", "build"], "fgg": ["fgg", "build", "--backend=go"]}


def time_build(command: list[str], module: Path, edited: Path, package: str) -> float:
    original = edited.read_text()
    edited.write_text(f"{original}\nvar editedAt = {time.time_ns()}\n")
    start = time.perf_counter()
    subprocess.run([*command, "-o", module.parent / "program", package], cwd=module, check=True)
    seconds = time.perf_counter() - start
    edited.write_text(original)
    return seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("module", type=Path, help="the folder that has go.mod")
    parser.add_argument("package", help="the program to build, as in ./cmd/tool")
    parser.add_argument("files", nargs="+", help="the files to edit, one at a time")
    parser.add_argument("--runs", type=int, default=11)
    args = parser.parse_args()

    with tempfile.TemporaryDirectory() as scratch:
        module = Path(scratch, "module")
        shutil.copytree(args.module, module, copy_function=shutil.copyfile)
        for name in args.files:
            samples: dict[str, list[float]] = {tool: [] for tool in COMMANDS}
            for _ in range(args.runs + 1):
                for tool, command in COMMANDS.items():
                    samples[tool].append(time_build(command, module, module / name, args.package))
            # The first build fills Go's cache.
            go, fgg = (statistics.median(samples[tool][1:]) for tool in COMMANDS)
            print(f"{name}: go {go:.2f} s, fgg {fgg:.2f} s, ratio {fgg / go:.2f}")


if __name__ == "__main__":
    main()
