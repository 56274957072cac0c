"""Takes a job's measurements from `fgg compare --json`, and checks its checksums."""

import json
import subprocess
import tempfile
from dataclasses import replace
from pathlib import Path
from typing import Any

from harness.plan import Job
from harness.results import GO, BenchError, Case, Entry, Measurement, Results


def run_compare(job: Job) -> Any:
    command = [
        "fgg",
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
    with tempfile.TemporaryDirectory() as folder:
        for name, text in files.items():
            Path(folder, name).write_text(text)
        result = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    if result.returncode:
        raise BenchError(f"{job.case}: fgg compare failed:\n{result.stderr.rstrip()}")
    return json.loads(result.stdout)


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


def to_entry(contestant: Any) -> Entry:
    samples: dict[str, list[float]] = {}
    if has_finished(contestant):
        # A backend need not count them.
        if contestant["instructions"] is not None:
            samples["instructions"] = [contestant["instructions"]]
        for step, key in (("run", "runs"), ("compile", "compilations")):
            for unit in ("seconds", "peak_bytes"):
                samples[f"{step}_{unit}"] = [round(each[unit], 6) for each in contestant[key]]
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
