"""The Markdown tables of whole programs."""

from collections.abc import Iterable, Sequence
from statistics import geometric_mean

from harness import emit
from harness.plan import EXPERIMENTS, LARGER, REAL_WORLD
from harness.results import GO, SETTINGS, Entry, Measurement, Results, series

METRICS = {
    "instructions": "Instructions",
    "run_seconds": "Run time",
    "compile_seconds": "Compile time",
    "run_peak_bytes": "Run memory",
    "compile_peak_bytes": "Compile memory",
}


def table(
    title: str, head: Sequence[str], rows: Iterable[Sequence[str]], rule: str = "---:"
) -> str:
    """Empty if there is no row."""
    body = list(rows)
    rules = ["---", *[rule] * (len(head) - 1)]
    lines = "".join(f"| {' | '.join(row)} |\n" for row in (head, rules, *body))
    return f"### {title}\n\n{lines}\n" if body else ""


def spread(entry: Entry, metric: str) -> str:
    """Half the range, as a part of the median."""
    samples = entry.samples[metric]
    part = (max(samples) - min(samples)) / 2 / entry.median(metric)
    return f" ±{part:.0%}" if len(samples) > 1 else ""


def cell(entry: Entry | None, metric: str) -> str:
    if not entry or metric not in entry.samples:
        return "–"
    value = entry.median(metric)
    if metric.endswith("_bytes"):
        return f"{value / 2**20:.0f} MB"
    if not metric.endswith("_seconds"):
        return f"{value:.0f}"
    return f"{value * 1000:.{1 if value < 0.1 else 0}f} ms{spread(entry, metric)}"


def ratio_to_go(measurements: Sequence[Measurement], name: str, metric: str) -> str:
    """The geometric mean, if the contestant and Go have finished every program."""
    finishers = [each.finishers() for each in measurements]
    if not all(name in each and GO in each and metric in each[name].samples for each in finishers):
        return "–"
    ratios = [each[name].median(metric) / each[GO].median(metric) for each in finishers]
    return f"{geometric_mean(ratios):.2f}"


def contestants(measurements: Sequence[Measurement]) -> list[str]:
    """Go, and then the strategies of each backend."""
    entries = [points[0][1] for points in series(measurements).values()]
    entries.sort(key=lambda entry: (entry.name != GO, entry.backend))
    return [entry.name for entry in entries]


def real_world(results: Results, setting: str) -> str:
    programs = results.select(REAL_WORLD, setting)
    names = contestants(programs)
    text = table(
        f"Ratios to Go, {SETTINGS[setting]} (geometric means of {len(programs)})",
        ["", *METRICS.values()],
        ([name, *(ratio_to_go(programs, name, metric) for metric in METRICS)] for name in names),
    )
    for metric, title in METRICS.items():
        text += table(
            f"{title}, {SETTINGS[setting]}",
            ["", *(each.case.experiment for each in programs)],
            (
                [name, *(cell(each.finishers().get(name), metric) for each in programs)]
                for name in names
            ),
        )
    return text


def one_program(title: str, measurement: Measurement, timed: str) -> str:
    entries = measurement.finishers()
    metrics = [each for each in METRICS if any(each in e.samples for e in entries.values())]
    return table(
        title,
        ["", *(METRICS[metric] for metric in metrics), f"{METRICS[timed]} ÷ Go's"],
        (
            [
                name,
                *(cell(entries[name], metric) for metric in metrics),
                ratio_to_go([measurement], name, timed),
            ]
            for name in contestants([measurement])
        ),
    )


def unfinished(results: Results) -> str:
    """Who did not finish what, with the first reason."""
    rows: dict[tuple[str, str], list[str]] = {}
    for measurement in results.measurements:
        for entry in measurement.entries:
            if entry.reason:
                key = (measurement.case.experiment, entry.strategy or GO)
                rows.setdefault(key, [str(measurement.case), entry.name, entry.reason])
    return table("Not finished", ["Program", "Contestant", "Why"], rows.values(), rule="---")


def programs(results: Results) -> str:
    text = "".join(real_world(results, setting) for setting in SETTINGS)
    for each in results.measurements:
        name = each.case.experiment
        if name == emit.EXPERIMENT:
            title = f"emit --to=go {each.case.variant}, beside go build of a hello world"
            text += one_program(title, each, "compile_seconds")
        elif name in LARGER or (name not in EXPERIMENTS and "/" not in name):
            text += one_program(name, each, "run_seconds")
    return text
