"""Times the programs in this folder as fgg builds them, beside Go's build of each.

Runs are interleaved, so that a busy machine slows all alike, and the fastest of each counts.
A ratio is a time divided by Go's: below 1 is faster than Go.
"""

import argparse
import os
import shlex
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

FOLDER = Path(__file__).resolve().parent
FGG = FOLDER.parent / "build" / "bin" / "fgg"


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float
    output: bytes


def run(*command: str | Path) -> Run:
    """Runs a command, which must succeed. Its peak memory is never below this script's own."""
    with tempfile.TemporaryFile() as output:
        start = time.perf_counter()
        try:
            process = subprocess.Popen(command, stdout=output)
        except OSError as error:
            sys.exit(f"cannot run {command[0]}: {error.strerror}")
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode != 0:
            sys.exit(f"failed: {shlex.join(map(str, command))}")
        output.seek(0)
        return Run(seconds, usage.ru_maxrss / 1024, output.read())


def repeat(jobs: dict[str, Callable[[], Run]], count: int) -> dict[str, list[Run]]:
    runs: dict[str, list[Run]] = {name: [] for name in jobs}
    for _ in range(count):
        for name, job in jobs.items():
            runs[name].append(job())
    return runs


def report(title: str, runs: dict[str, list[Run]]) -> None:
    """Prints a table whose first row is the baseline."""
    best = {name: min(each.seconds for each in group) for name, group in runs.items()}
    baseline = next(iter(best.values()))
    print(f"{title:<32} {'seconds':>8} {'ratio':>6} {'peak MB':>8}")
    for name, group in runs.items():
        peak = max(each.megabytes for each in group)
        print(f"  {name:<30} {best[name]:8.3f} {best[name] / baseline:6.2f} {peak:8.0f}")
    print(flush=True)


def time_program(source: Path, strategies: Sequence[str], count: int, scratch: Path) -> None:
    binaries = {name: scratch / f"{source.stem}-{name}" for name in ("go", *strategies)}
    run("go", "build", "-o", binaries["go"], source)
    for strategy in strategies:
        run(FGG, "build", f"--strategy={strategy}", "-o", binaries[strategy], source)

    runs = repeat({name: partial(run, path) for name, path in binaries.items()}, count)
    expected = runs["go"][0].output
    for name, group in runs.items():
        for each in group:
            if each.output != expected:
                sys.exit(f"{source.name}: {name} printed {each.output!r}, and Go {expected!r}")
    report(source.name, runs)


def build_hello_world(scratch: Path) -> Run:
    """The source is new each time, so that Go's cache holds only the standard library."""
    source = scratch / "hello.go"
    source.write_text(
        f'package main\n\nimport "fmt"\n\nfunc main() {{ fmt.Println("hello {time.time_ns()}") }}\n'
    )
    return run("go", "build", "-o", scratch / "hello", source)


def time_translation(source: Path, strategies: Sequence[str], count: int, scratch: Path) -> None:
    build_hello_world(scratch)
    jobs: dict[str, Callable[[], Run]] = {
        "go build of a hello world": partial(build_hello_world, scratch)
    }
    for strategy in strategies:
        jobs[strategy] = partial(run, FGG, "emit", "--to=go", f"--strategy={strategy}", source)
    report(f"emit --to=go {source.name}", repeat(jobs, count))


def positive(text: str) -> int:
    if int(text) < 1:
        raise ValueError(text)
    return int(text)


def main() -> None:
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    parser.add_argument("programs", nargs="*", type=Path, help="Go files (default: all here)")
    parser.add_argument("-s", "--strategies", default="mono,dict,erasure", help="with commas")
    parser.add_argument("-n", "--repeat", type=positive, default=5, help="runs of each")
    parser.add_argument(
        "--emit",
        type=Path,
        metavar="FILE",
        help="also time `fgg emit --to=go FILE` beside `go build` of a hello world",
    )
    args = parser.parse_args()
    strategies = args.strategies.split(",")

    with tempfile.TemporaryDirectory() as scratch:
        for source in args.programs or sorted(FOLDER.glob("*.go")):
            time_program(source, strategies, args.repeat, Path(scratch))
        if args.emit:
            time_translation(args.emit, strategies, args.repeat, Path(scratch))


if __name__ == "__main__":
    main()
