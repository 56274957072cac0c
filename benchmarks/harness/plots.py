"""Draws each micro benchmark: a row for each metric, a column for each setting and backend."""

from collections.abc import Sequence
from itertools import product
from pathlib import Path
from statistics import median
from typing import Any

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from harness.plan import SWEEPS
from harness.results import GO, SETTINGS, Measurement, Results, backends_of, series

# The label of each row, and how many of its units one of the metric's is.
ROWS = {
    "instructions": ("instructions", 1.0),
    "run_seconds": ("run time for each CallBase (ns)", 1e9),
    "compile_seconds": ("compile time (s)", 1.0),
    "run_peak_bytes": ("run memory (MB)", 2.0**-20),
    "compile_peak_bytes": ("compile memory (MB)", 2.0**-20),
}
COLORS = ("#0072b2", "#d55e00", "#cc79a7", "#e69f00", "#009e73", "#56b4e9", "#7f3c8d", "#8c564b")
MARKERS = "osD^vx+<>p"


def make_styles(results: Results) -> dict[str | None, dict[str, Any]]:
    """Markers are hollow and differ, as several strategies often give the same line."""
    names = {entry.strategy for each in results.measurements for entry in each.entries}
    styles: dict[str | None, dict[str, Any]] = {
        name: {
            "label": name,
            "color": COLORS[index % len(COLORS)],
            "marker": MARKERS[index % len(MARKERS)],
        }
        for index, name in enumerate(sorted(filter(None, names)))
    }
    styles[None] = {"label": "Go's compiler", "color": "black", "marker": ".", "linestyle": "--"}
    return styles


def draw_panel(
    axes: Axes,
    points: Sequence[Measurement],
    backend: str,
    metric: str,
    styles: dict[str | None, dict[str, Any]],
) -> None:
    """A line joins the medians, and a band spans the samples."""
    for name, line in series(points).items():
        contestant = line[0][1]
        if (name != GO and contestant.backend != backend) or metric not in contestant.samples:
            continue
        sizes, samples = [], []
        for measurement, entry in line:
            scale = ROWS[metric][1] / (measurement.repetitions if metric == "run_seconds" else 1)
            sizes.append(measurement.case.size or 0)
            samples.append([value * scale for value in entry.samples[metric]])
        style = styles[contestant.strategy]
        axes.plot(sizes, [*map(median, samples)], linewidth=1.2, fillstyle="none", **style)
        if any(len(each) > 1 for each in samples):
            low, high = [*map(min, samples)], [*map(max, samples)]
            axes.fill_between(sizes, low, high, color=style["color"], alpha=0.15, linewidth=0)
    axes.set_xticks([each.case.size or 0 for each in points])
    axes.grid(alpha=0.25)


def use_log_scale(axes: Axes) -> None:
    axes.set_yscale("log")
    low, high = axes.get_ylim()
    axes.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5) if high < 200 * low else (1,)))
    axes.yaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:,.10g}"))
    axes.yaxis.set_minor_formatter(NullFormatter())


def draw_sweep(results: Results, experiment: str, path: Path) -> None:
    settings = [each for each in SETTINGS if series(results.select([experiment], each))]
    if not settings:
        return
    backends = backends_of(m for each in settings for m in results.select([experiment], each)) or [
        GO
    ]
    columns, styles = [*product(settings, backends)], make_styles(results)
    figure = Figure(figsize=(1 + 2.5 * len(columns), 11), layout="constrained")
    grid = figure.subplots(len(ROWS), len(columns), sharex="col", sharey="row", squeeze=False)
    for row, metric in zip(grid, ROWS, strict=True):
        for axes, (setting, backend) in zip(row, columns, strict=True):
            draw_panel(axes, results.select([experiment], setting), backend, metric, styles)
        row[0].set_ylabel(ROWS[metric][0])
        if metric == "instructions" and not SWEEPS[experiment].is_exponential:
            row[0].set_ylim(bottom=0)
        else:
            use_log_scale(row[0])
    for top, bottom, (setting, backend) in zip(grid[0], grid[-1], columns, strict=True):
        top.set_title(f"{SETTINGS[setting]}\n{backend} backend")
        bottom.set_xlabel(SWEEPS[experiment].parameter)
    lines = {str(line.get_label()): line for axes in grid[0] for line in axes.get_lines()}
    figure.legend(lines.values(), lines, loc="outside lower center", ncols=2 * len(columns))
    figure.suptitle(experiment, fontweight="bold")
    figure.savefig(path, metadata={"Date": None, "Creator": None})


def draw(results: Results, folder: Path) -> None:
    # The same results give the same files, with their text as text.
    matplotlib.rcParams.update({"svg.hashsalt": "fgg", "svg.fonttype": "none", "font.size": 9})
    for experiment in SWEEPS:
        draw_sweep(results, experiment, folder / f"{experiment}.svg")
