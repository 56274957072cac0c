"""Draws each micro benchmark, and what a profile buys."""

from collections.abc import Sequence
from itertools import product
from pathlib import Path
from statistics import median
from typing import Any

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from harness.plan import BLIND, SKEWED, STEERED, SWEEPS
from harness.results import GO, SETTINGS, Measurement, Results, backends_of, series
from harness.trades import trade_points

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
    """A row for each metric, and a column for each setting and backend."""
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


def draw_trade(results: Results, path: Path) -> None:
    figure = Figure(figsize=(7, 4.2), layout="constrained")
    axes = figure.subplots()
    for program, color in zip(SKEWED, COLORS, strict=False):
        points = [*trade_points(results, program)]
        ends = {name: (size, time) for each, name, size, time in points if not each.case.variant}
        if "dict" not in ends:
            continue
        axes.plot(*ends["dict"], "s", color=color)
        axes.annotate("dict", ends["dict"], (6, 4), textcoords="offset points", color=color)
        for variant, style in ((STEERED, "o-"), (BLIND, "x:")):
            line = [(each.case.size, xy) for each, _, *xy in points if each.case.variant == variant]
            sizes, times = zip(ends["dict"], *(xy for _, xy in line), strict=True)
            label = f"{program}, auto {variant}"
            axes.plot(sizes, times, style, color=color, fillstyle="none", label=label)
            for budget, (size, time) in line if variant == STEERED else ():
                axes.annotate(str(budget), (size, time), (4, 4), textcoords="offset points", size=7)
    if not axes.get_lines():
        return
    axes.plot(1, 1, "*", color="black", markersize=11, label="mono")
    axes.axhline(1 / 0.9, color="gray", linewidth=0.8, label="90% of mono's speed")
    axes.set(xlabel="instructions ÷ mono's", ylabel="run time ÷ mono's")
    axes.set_title("Size against time as the budget grows", fontweight="bold")
    axes.grid(alpha=0.25)
    axes.legend()
    figure.savefig(path, metadata={"Date": None, "Creator": None})


def draw(results: Results, folder: Path) -> None:
    # The same results give the same files, with their text as text.
    matplotlib.rcParams.update({"svg.hashsalt": "fgg", "svg.fonttype": "none", "font.size": 9})
    for experiment in SWEEPS:
        draw_sweep(results, experiment, folder / f"{experiment}.svg")
    draw_trade(results, folder / "profile.svg")
