"""Least-squares formulas for how a count grows with a size."""

from collections.abc import Sequence
from statistics import linear_regression

Numbers = Sequence[float]

# A curve that misses a count by more than this part of the largest describes nothing.
TOLERANCE = 0.05


def residuals(xs: Numbers, ys: Numbers) -> list[float]:
    slope, intercept = linear_regression(xs, ys)
    return [y - slope * x - intercept for x, y in zip(xs, ys, strict=True)]


def quadratic(xs: Numbers, ys: Numbers) -> tuple[str, list[float]]:
    # What a line cannot explain of x² gives the first coefficient, and a line gives the rest.
    square = linear_regression(residuals(xs, [x * x for x in xs]), ys).slope
    rest = [y - square * x * x for x, y in zip(xs, ys, strict=True)]
    slope, intercept = linear_regression(xs, rest)
    return f"{square:.1f}m² {slope:+.1f}m {intercept:+.0f}", residuals(xs, rest)


def exponential(xs: Numbers, ys: Numbers) -> tuple[str, list[float]]:
    powers = [2**x for x in xs]
    slope, intercept = linear_regression(powers, ys)
    return f"{slope:.1f}·2ᵐ {intercept:+.0f}", residuals(powers, ys)


def describe_slope(xs: Numbers, ys: Numbers) -> str:
    return f"{linear_regression(xs, ys).slope:.1f}" if len(xs) > 1 else "–"


def describe_curve(xs: Numbers, ys: Numbers) -> str:
    """The closer of the two curves, with its largest error as a part of the largest count."""
    if len(xs) <= 3:
        return "–"
    fits = (quadratic(xs, ys), exponential(xs, ys))
    error, formula = min((max(map(abs, errors)), formula) for formula, errors in fits)
    part = error / max(ys)
    return f"{formula} (±{part:.1%})" if part <= TOLERANCE else "neither curve"
