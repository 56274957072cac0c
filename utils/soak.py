"""Runs concurrent programs natively, many times over, to find what fails only now and then.

Each must exit with 0 and print what it does the first time, on 1, 2 and 8 threads, with and without
the collector's stress mode. By default they are those of test/Concurrency and Go's own `test/chan`.
"""

import argparse
import itertools
import os
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SETTINGS = [
    {"GOMAXPROCS": threads, "FGG_GC_STRESS": stress}
    for threads, stress in itertools.product(("1", "2", "8"), ("0", "1"))
]
TIMEOUT_SECONDS = 120
# These are about the amount of memory, and take long.
LEFT_OUT = ("bounded-memory.go", "garbage.go")


def default_programs() -> list[Path]:
    ours = (ROOT / "test/Concurrency").glob("*.go")
    goroot = subprocess.run(["go", "env", "GOROOT"], capture_output=True, text=True, check=True)
    theirs = Path(goroot.stdout.strip(), "test/chan").glob("*.go")
    return [
        *sorted(each for each in ours if each.name not in LEFT_OUT),
        *sorted(each for each in theirs if each.read_text().startswith("// run\n")),
    ]


def run(executable: Path, setting: dict[str, str]) -> tuple[int | None, bytes]:
    """The status is None if it took too long."""
    try:
        result = subprocess.run(
            [executable],
            env=os.environ | setting,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            timeout=TIMEOUT_SECONDS,
            check=False,
        )
    except subprocess.TimeoutExpired:
        return None, b""
    return result.returncode, result.stdout


def find_fault(executable: Path, rounds: int, pool: ThreadPoolExecutor) -> str | None:
    _, expected = run(executable, {})
    settings = SETTINGS * rounds
    results = pool.map(partial(run, executable), settings)
    for setting, (status, output) in zip(settings, results, strict=True):
        if status != 0 or output != expected:
            return f"status {status} with {setting}:\n{output[-2000:].decode(errors='replace')}"
    return None


def main() -> int:
    parser = argparse.ArgumentParser(prog="./dev soak", description=__doc__)
    parser.add_argument("programs", nargs="*", type=Path)
    parser.add_argument("--rounds", type=int, default=200)
    parser.add_argument("--jobs", type=int, default=2 * (os.cpu_count() or 1))
    args = parser.parse_args()
    passed = failed = 0
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(args.jobs) as pool:
        executable = Path(folder, "program")
        for program in args.programs or default_programs():
            command = ["fgg", "build", "-o", str(executable), str(program)]
            build = subprocess.run(command, capture_output=True, text=True, check=False)
            if build.returncode:
                print("not built:", build.stderr.partition("\n")[0], flush=True)
                failed += bool(args.programs) or program.is_relative_to(ROOT)
                continue
            fault = find_fault(executable, args.rounds, pool)
            print(f"FAIL {program.name}: {fault}" if fault else f"ok {program.name}", flush=True)
            passed, failed = passed + (not fault), failed + bool(fault)
    print(f"{passed} passed, {failed} failed, with {args.rounds * len(SETTINGS)} runs of each")
    return int(failed > 0 or not passed)


if __name__ == "__main__":
    sys.exit(main())
