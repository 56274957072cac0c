"""Takes a job's measurements from `fgg compare --json`, and checks its checksums."""

import json
import subprocess
import tempfile
from dataclasses import replace
from functools import cache
from pathlib import Path
from statistics import geometric_mean
from typing import Any

from harness.plan import Job
from harness.results import GO, BenchError, Case, Entry, Measurement, Results

PROFILE_FILE = "profile.json"
BENCH_TIME = "150ms"


def run_fgg(arguments: list[str], folder: Path, files: dict[str, str]) -> str:
    for name, text in files.items():
        (folder / name).write_text(text)
    command = ["fgg", *arguments]
    result = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    if result.returncode:
        raise BenchError(f"fgg {arguments[0]} failed:\n{result.stderr.rstrip()}")
    return result.stdout


@cache
def take_profile(*sources: tuple[str, str]) -> str:
    files = dict(sources)
    with tempfile.TemporaryDirectory() as folder:
        run_fgg(["run", "--strategy=dict", f"--count={PROFILE_FILE}", *files], Path(folder), files)
        return Path(folder, PROFILE_FILE).read_text()


def run_compare(job: Job) -> Any:
    command = [
        "compare",
        "--json",
        f"--setting={job.case.setting}",
        f"--runs={job.runs}",
        f"--builds={min(job.builds, job.runs)}",
        f"--backends={','.join(job.backends)}",
        f"--with-go={str(job.with_go).lower()}",
        *job.flags,
        *job.sources,
    ]
    if job.strategies:
        command.append(f"--strategies={','.join(job.strategies)}")
    files = dict(job.sources)
    if job.go_source and job.with_go:
        files["functions.go"] = job.go_source
        command.append("--go-source=functions.go")
    if job.is_steered:
        files[PROFILE_FILE] = take_profile(*job.sources.items())
        command.append(f"--profile={PROFILE_FILE}")
    with tempfile.TemporaryDirectory() as folder:
        if job.library:
            job.library.copy_to(Path(folder))
            command += ["--count", f"--bench={job.library.benchmarks}", job.library.package]
            command += ["--", f"-test.benchtime={BENCH_TIME}"]
        try:
            return json.loads(run_fgg(command, Path(folder), files))
        except BenchError as error:
            raise BenchError(f"{job.case}: {error}") from None


def list_backends(plugins: tuple[str, ...]) -> tuple[str, ...]:
    command = ["fgg", "backends", *plugins]
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    if result.returncode:
        raise BenchError(result.stderr.rstrip())
    return tuple(line.split()[0] for line in result.stdout.splitlines())


def describe_machine() -> tuple[dict[str, Any], dict[str, str | None]]:
    """The machine, and the versions of the tools."""
    sources = {"empty.go": "package main\n\nfunc main() {}\n"}
    job = Job(Case("empty", "default"), sources, runs=1, strategies=("mono",), backends=("native",))
    report = run_compare(job)
    return report["machine"], report["tools"]


def has_finished(contestant: Any) -> bool:
    return bool(contestant["runs"]) and not any(run["timed_out"] for run in contestant["runs"])


def agreed_checksum(job: Job, finishers: list[Any]) -> str:
    """What every run has printed."""
    for each in finishers:
        if any(run["exit_status"] != 0 for run in each["runs"]):
            raise BenchError(f"{job.case}: the program fails under {each['name']}")
    if len({run["stdout_sha256"] for each in finishers for run in each["runs"]}) > 1:
        firsts = "".join(f"\n  {each['name']}: {each['stdout'].strip()}" for each in finishers)
        raise BenchError(f"{job.case}: the checksums differ; the first runs printed{firsts}")
    return str(finishers[0]["stdout"]).strip() if finishers else ""


def library_samples(contestant: Any) -> dict[str, list[float]]:
    """Go's own compiler has no counts."""
    figures = {key: contestant[key] for key in ("instances", "bodies")}
    figures |= contestant["counts"] or {}
    samples = {key: [figure] for key, figure in figures.items() if figure is not None}
    times = (run["benchmark_nanoseconds"].values() for run in contestant["runs"])
    return samples | {"turn_seconds": [geometric_mean(each) / 1e9 for each in times]}


def to_entry(contestant: Any) -> Entry:
    samples: dict[str, list[float]] = {}
    if has_finished(contestant):
        # A backend need not count them.
        if contestant["instructions"] is not None:
            samples["instructions"] = [contestant["instructions"]]
        for step, key in (("run", "runs"), ("compile", "compilations")):
            for unit in ("seconds", "peak_bytes"):
                samples[f"{step}_{unit}"] = [round(each[unit], 6) for each in contestant[key]]
        if "benchmark_nanoseconds" in contestant["runs"][0]:
            samples |= library_samples(contestant)
    reason = None if samples else contestant["reason"] or contestant["difference"]
    return Entry(contestant["name"], contestant["strategy"], contestant["backend"], reason, samples)


def measure(job: Job, results: Results) -> None:
    if job.is_for_survivors:
        last = results.measurements[-1].finishers()
        strategies = dict.fromkeys(each.strategy for each in last.values() if each.strategy)
        if not strategies:
            return
        job = replace(job, strategies=tuple(strategies), with_go=GO in last)

    report = run_compare(job)
    checksum = agreed_checksum(job, [*filter(has_finished, report["contestants"])])
    # Neither a setting nor a variant may change what a program prints.
    for other in results.measurements:
        is_same = (other.case.experiment, other.case.size) == (job.case.experiment, job.case.size)
        if is_same and checksum and other.checksum not in ("", checksum):
            raise BenchError(f"{job.case}: the checksums differ from those of {other.case}")

    entries = [*map(to_entry, report["contestants"])]
    results.add(Measurement(job.case, job.repetitions, checksum, entries))
