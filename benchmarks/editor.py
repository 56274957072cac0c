"""Times the answers of `fgg lsp` while a line is typed into each of a module's files.

Run it as `./dev latency`. Without a folder it takes modules with real dependencies.
"""

import argparse
import json
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Callable
from functools import partial
from pathlib import Path

from harness.client import Client

MODULES = (
    "github.com/spf13/cobra@v1.10.1",
    "github.com/gin-gonic/gin@v1.10.0",
    "golang.org/x/tools@v0.38.0",
)
FILES_PER_MODULE = 5
TYPED = "\n\tvar _ bool = len(make([]int, 1))"
BODY = re.compile(r"^func .*\{$", re.MULTILINE)
CALL = re.compile(r"^\t+[^/\n\"`]*?\w\.([A-Z]\w*)\(", re.MULTILINE)

Times = dict[str, list[float]]


def fetch(module: str, scratch: Path) -> Path:
    """A copy that can be edited, with its dependencies downloaded."""
    command = ["go", "mod", "download", "-json", module]
    answer = subprocess.run(command, cwd=scratch, stdout=subprocess.PIPE, check=True).stdout
    copy = scratch / module.rpartition("/")[2]
    shutil.copytree(json.loads(answer)["Dir"], copy, copy_function=shutil.copyfile)
    subprocess.run(["chmod", "-R", "u+w", copy], check=True)
    subprocess.run(["go", "list", "-deps", "./..."], cwd=copy, capture_output=True, check=True)
    return copy


def largest_files(root: Path) -> list[Path]:
    files = [path for kind in ("*.go", "*.fgg") for path in root.rglob(kind)]
    files = [path for path in files if "testdata" not in path.parts and "_test" not in path.stem]
    files.sort(key=lambda path: -path.stat().st_size)
    return [path for path in files if CALL.search(path.read_text())][:FILES_PER_MODULE]


def measure(root: Path) -> Times:
    client = Client(root)
    times: Times = defaultdict(list)

    def clock(name: str, action: Callable[[], object]) -> object:
        start = time.perf_counter()
        answer = action()
        times[name].append(1000 * (time.perf_counter() - start))
        return answer

    def send(path: Path, change: Callable[[], None]) -> object:
        change()
        return client.await_errors(path)

    for path in largest_files(root):
        text = path.read_text()
        body, call = BODY.search(text), CALL.search(text)
        if not body or not call:
            continue
        if errors := clock("open", partial(send, path, partial(client.open, path, text))):
            raise OSError(f"{path} has errors: {errors}")
        for name in ("completion", "hover", "definition"):
            if not clock(name, partial(client.ask_at, name, path, call.start(1))):
                raise OSError(f"{path}: no {name} for {call[1]}")
        context = {"includeDeclaration": True}
        clock(
            "references", partial(client.ask_at, "references", path, call.start(1), context=context)
        )
        for offset, letter in enumerate(TYPED, body.end()):
            errors = clock(
                "edit", partial(send, path, partial(client.edit, path, offset, offset, letter))
            )
        if "as bool in an assignment" not in str(errors):
            raise OSError(f"{path}: the typed line has no error")
        client.edit(path, body.end(), body.end() + len(TYPED), "")
    client.finish()
    return times


def main() -> None:
    parser = argparse.ArgumentParser(prog="./dev latency", description=__doc__)
    parser.add_argument("folders", nargs="*", type=Path, metavar="FOLDER", help="a module's root")
    columns = ("edit", "completion", "hover", "definition", "references", "open")
    with tempfile.TemporaryDirectory() as scratch:
        roots = [folder.resolve() for folder in parser.parse_args().folders]
        roots = roots or [fetch(module, Path(scratch)) for module in MODULES]
        print("Milliseconds, as the median and the most.\n")
        print("| Module | " + " | ".join(name.capitalize() for name in columns) + " |")
        print("| --- " * (len(columns) + 1) + "|")
        for root in roots:
            times = measure(root)
            if not times:
                raise OSError(f"{root} has no file that calls an exported function")
            cells = [f"{statistics.median(times[n]):.0f}, {max(times[n]):.0f}" for n in columns]
            print(f"| {root.name} | " + " | ".join(cells) + " |", flush=True)


if __name__ == "__main__":
    try:
        main()
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"latency: error: {error}")
