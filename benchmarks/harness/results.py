"""What has been measured, and its form in results.json."""

import json
from collections.abc import Iterable
from dataclasses import asdict, dataclass, field
from pathlib import Path
from statistics import median
from typing import Any

# Changes when a key goes or changes its meaning, and not when one is added.
VERSION = 1

GO = "go"
SETTINGS = {"paper": "the paper's setting", "default": "as shipped"}


class BenchError(Exception):
    """Ends the run with a message."""


@dataclass
class Entry:
    """One contestant on one program. Go's own compiler has no strategy."""

    name: str
    strategy: str | None
    backend: str
    # Why it has no samples.
    reason: str | None
    samples: dict[str, list[float]]

    def median(self, metric: str) -> float:
        return median(self.samples[metric])


@dataclass(frozen=True)
class Case:
    experiment: str
    setting: str
    # The parameter of a generated program.
    size: int | None = None
    variant: str | None = None

    def __str__(self) -> str:
        return " ".join(str(part) for part in asdict(self).values() if part is not None)


@dataclass
class Measurement:
    case: Case
    # How many times a micro benchmark calls CallBase.
    repetitions: int
    checksum: str
    entries: list[Entry]

    def finishers(self) -> dict[str, Entry]:
        return {entry.name: entry for entry in self.entries if entry.samples}


@dataclass
class Results:
    machine: dict[str, Any]
    tools: dict[str, str | None]
    seconds: float = 0
    measurements: list[Measurement] = field(default_factory=list)

    def find(self, case: Case) -> Measurement | None:
        return next((each for each in self.measurements if each.case == case), None)

    def finishers(self, case: Case) -> dict[str, Entry]:
        found = self.find(case)
        return found.finishers() if found else {}

    def select(self, experiments: Iterable[str], setting: str) -> list[Measurement]:
        return [
            each
            for experiment in experiments
            for each in self.measurements
            if (each.case.experiment, each.case.setting) == (experiment, setting)
        ]

    def group(self, experiment: str) -> dict[str, dict[str, Entry]]:
        """The finishers of each case that is named `experiment/program`, by its program."""
        return {
            each.case.experiment.removeprefix(f"{experiment}/"): each.finishers()
            for each in self.measurements
            if each.case.experiment.startswith(f"{experiment}/")
        }

    def add(self, new: Measurement) -> None:
        """A case that is measured again gains samples."""
        old = self.find(new.case)
        if not old:
            self.measurements.append(new)
            return
        for name, entry in old.finishers().items():
            if more := new.finishers().get(name):
                for metric, samples in more.samples.items():
                    entry.samples[metric] += samples

    def save(self, path: Path) -> None:
        """Replaces the file in one step, so that an interrupted run leaves a whole one."""
        partial = path.with_suffix(".partial")
        partial.write_text(json.dumps({"version": VERSION, **asdict(self)}) + "\n")
        partial.replace(path)


def load(path: Path) -> Results:
    try:
        data = json.loads(path.read_text())
        if data["version"] != VERSION:
            raise BenchError(f"{path} has version {data['version']}, and this reads {VERSION}")
        measurements = [
            Measurement(
                Case(**each["case"]),
                each["repetitions"],
                each["checksum"],
                [Entry(**entry) for entry in each["entries"]],
            )
            for each in data["measurements"]
        ]
        return Results(data["machine"], data["tools"], data["seconds"], measurements)
    except (ValueError, KeyError, TypeError) as error:
        raise BenchError(f"{path} does not hold results of ./dev bench") from error


def series(measurements: Iterable[Measurement]) -> dict[str, list[tuple[Measurement, Entry]]]:
    """For each contestant, the measurements that it finished."""
    found: dict[str, list[tuple[Measurement, Entry]]] = {}
    for measurement in measurements:
        for name, entry in measurement.finishers().items():
            found.setdefault(name, []).append((measurement, entry))
    return found


def backends_of(measurements: Iterable[Measurement]) -> list[str]:
    """Those that a strategy has finished on, by name."""
    finishers = (entry for each in measurements for entry in each.finishers().values())
    return sorted({entry.backend for entry in finishers if entry.strategy})
