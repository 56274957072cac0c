"""Times `fgg emit --to=go` beside `go build` of a hello world.

`fgg compare` has no figure for the translation alone, so these processes are measured here.
"""

import os
import shlex
import subprocess
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path

from harness.results import GO, BenchError, Case, Entry, Measurement

EXPERIMENT = "emit"


def sample(entry: Entry, *command: str | Path) -> None:
    """The command's peak memory is never below this script's own."""
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise BenchError(f"failed: {shlex.join(map(str, command))}")
    entry.samples.setdefault("compile_seconds", []).append(round(seconds, 6))
    entry.samples.setdefault("compile_peak_bytes", []).append(usage.ru_maxrss * 1024)


def build_hello_world(entry: Entry) -> None:
    """The source is new each time, so that Go's cache holds only the standard library."""
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, "hello.go")
        source.write_text(
            f'package main\n\nimport "fmt"\n\nfunc main() {{ fmt.Println("{time.time_ns()}") }}\n'
        )
        sample(entry, "go", "build", "-o", Path(folder, "hello"), source)


def measure(source: Path, strategies: Sequence[str], runs: int) -> Measurement:
    hello, *entries = (
        Entry(strategy or GO, strategy, "go", None, {}) for strategy in (None, *strategies)
    )
    build_hello_world(hello)
    hello.samples.clear()
    for _ in range(runs):
        build_hello_world(hello)
        for entry in entries:
            sample(entry, "fgg", "emit", "--to=go", f"--strategy={entry.strategy}", source)
    return Measurement(Case(EXPERIMENT, "default", variant=source.name), 1, "", [hello, *entries])
