"""The Markdown tables that test the paper's findings, and those on `auto`."""

from harness.fits import describe_curve, describe_slope
from harness.plan import SWEEPS
from harness.results import SETTINGS, Case, Entry, Measurement, Results, series
from harness.tables import METRICS, cell, contestants, spread, table


def growth(points: list[tuple[Measurement, Entry]], is_linear: bool) -> str:
    if any("instructions" not in entry.samples for _, entry in points):
        return "–"
    sizes = [measurement.case.size or 0 for measurement, _ in points]
    counts = [entry.median("instructions") for _, entry in points]
    return describe_slope(sizes, counts) if is_linear else describe_curve(sizes, counts)


def repetition_time(measurement: Measurement, name: str) -> str:
    entry = measurement.finishers().get(name)
    if not entry:
        return "–"
    nanoseconds = entry.median("run_seconds") / measurement.repetitions * 1e9
    return f"{nanoseconds:.1f}{spread(entry, 'run_seconds')}"


def sweep(results: Results, experiment: str, setting: str) -> str:
    points = results.select([experiment], setting)
    names, lines = contestants(points), series(points)
    where = f"{experiment}, {SETTINGS[setting]}"
    head = [SWEEPS[experiment].parameter, *(str(each.case.size) for each in points)]
    is_linear = not SWEEPS[experiment].is_exponential
    sizes = table(
        f"{where}: instructions",
        [*head, "Slope" if is_linear else "Fit"],
        (
            [name, *(cell(each.finishers().get(name), "instructions") for each in points)]
            + [growth(lines[name], is_linear)]
            for name in names
        ),
    )
    run_times = table(
        f"{where}: nanoseconds for each CallBase",
        head,
        ([name, *(repetition_time(each, name) for each in points)] for name in names),
    )
    compile_times = table(
        f"{where}: compile time",
        head,
        (
            [name, *(cell(each.finishers().get(name), "compile_seconds") for each in points)]
            for name in names
        ),
    )
    return sizes + run_times + compile_times


def before_and_after(results: Results, title: str, cases: dict[str, Case], *metrics: str) -> str:
    before, after = (results.finishers(case) for case in cases.values())
    return table(
        title,
        ["", *cases, "Ratio"],
        (
            [
                f"{name}, {METRICS[metric].lower()}",
                cell(before[name], metric),
                cell(after[name], metric),
                f"{after[name].median(metric) / before[name].median(metric):.2f}",
            ]
            for metric in metrics
            for name in before
            if name in after and metric in after[name].samples
        ),
    )


def findings(results: Results) -> str:
    parts = [sweep(results, experiment, setting) for experiment in SWEEPS for setting in SETTINGS]
    parts += [
        before_and_after(
            results,
            "Type-reps on micro-a at n = 2",
            {
                "Without": Case("type-reps", "paper", variant="false"),
                "With": Case("type-reps", "paper", variant="true"),
            },
            "run_seconds",
            "instructions",
        ),
        before_and_after(
            results,
            "Building micro-e with generic functions",
            {f"m = {size}": Case("auto-scaling", "default", size) for size in (10, 20)},
            "compile_seconds",
            "compile_peak_bytes",
        ),
        before_and_after(
            results,
            "Adding polymorphic recursion to trees",
            {
                "Without": Case("auto-recursion", "default", variant="without"),
                "With": Case("auto-recursion", "default", variant="with"),
            },
            "run_seconds",
        ),
    ]
    return "".join(parts)
