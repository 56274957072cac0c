"""Times commands side by side, where `fgg compare` has no figure for them."""

import os
import shlex
import subprocess
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from harness.results import BenchError, Case, Entry, Measurement

# In a source, this literal gets a new text before each round. So no cache has the program.
EDITED = '"EDIT"'


@dataclass(frozen=True)
class Runner:
    name: str
    command: Sequence[str]
    strategy: str | None = None
    backend: str = "native"
    # Runs once before the race, and is not timed.
    setup: Sequence[str] = ()


@dataclass(frozen=True)
class Race:
    case: Case
    # The text of each file, by its name. The commands run beside them.
    sources: dict[str, str]
    runners: Sequence[Runner]
    # "compile", or "run" if the commands run the program and so must all print the same.
    step: str
    runs: int


@dataclass(frozen=True)
class Run:
    seconds: float
    cpu_seconds: float
    # It is never below this script's own.
    peak_bytes: int
    output: str


def execute(command: Sequence[str], folder: Path) -> Run:
    with tempfile.TemporaryFile("w+") as output:
        start = time.perf_counter()
        process = subprocess.Popen(command, cwd=folder, stdout=output)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode:
            raise BenchError(f"failed: {shlex.join(command)}")
        output.seek(0)
        cpu_seconds = round(usage.ru_utime + usage.ru_stime, 6)
        return Run(round(seconds, 6), cpu_seconds, usage.ru_maxrss * 1024, output.read(2**16))


def edit(race: Race, folder: Path) -> None:
    for name, text in race.sources.items():
        path = folder / name
        if EDITED in text or not path.exists():
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text.replace(EDITED, f'"{time.time_ns()}"'))


def measure(race: Race) -> Measurement:
    entries = [Entry(each.name, each.strategy, each.backend, None, {}) for each in race.runners]
    outputs: dict[str, str] = {}
    with tempfile.TemporaryDirectory() as path:
        folder = Path(path)
        edit(race, folder)
        for runner in race.runners:
            if runner.setup:
                execute(runner.setup, folder)
        for _ in range(race.runs):
            edit(race, folder)
            for runner, entry in zip(race.runners, entries, strict=True):
                run = execute(runner.command, folder)
                outputs[runner.name] = run.output
                for unit in ("seconds", "cpu_seconds", "peak_bytes"):
                    entry.samples.setdefault(f"{race.step}_{unit}", []).append(getattr(run, unit))
            if race.step == "run" and len(set(outputs.values())) > 1:
                printed = "".join(f"\n  {name}: {text.strip()}" for name, text in outputs.items())
                raise BenchError(f"{race.case}: the checksums differ; the runs printed{printed}")
    checksum = outputs[entries[0].name].strip() if race.step == "run" else ""
    return Measurement(race.case, 1, checksum, entries)


def go_runner(*arguments: str) -> Runner:
    """A first run puts the standard library into Go's cache."""
    command = ("go", *arguments)
    return Runner("go", command, backend="go", setup=command)
