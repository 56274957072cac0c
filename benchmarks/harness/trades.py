"""The Markdown tables of what each strategy trades: on published libraries, and by a profile."""

from collections.abc import Iterator

from harness import plan
from harness.results import Entry, Measurement, Results
from harness.tables import cell, contestants, ratio_to_go, table

# What is set beside Go's figure, and what Go has no figure for.
RATIOS = {
    "turn_seconds": "Run time",
    "instructions": "Instructions",
    "compile_seconds": "Compile time",
}
COUNTS = {
    "instances": "Instances",
    "bodies": "Bodies",
    "boxes": "Boxes",
    "allocations": "Allocations",
    "dictionary_calls": "Calls through dictionaries",
    "interface_calls": "Calls through interfaces",
}


def libraries(results: Results) -> str:
    names = results.group(plan.PUBLISHED)
    measured = results.select((f"{plan.PUBLISHED}/{name}" for name in names), "default")
    rows = contestants(measured)
    text = ""
    for metric, title in RATIOS.items():
        text += table(
            f"Published libraries: {title.lower()} ÷ Go's",
            ["", *names, "Geometric mean"],
            (
                [row, *(ratio_to_go([each], row, metric) for each in measured)]
                + [ratio_to_go(measured, row, metric)]
                for row in rows
            ),
        )
    for metric, title in COUNTS.items():
        text += table(
            f"Published libraries: {title.lower()}",
            ["", *names],
            (
                [row, *(cell(entries.get(row), metric) for entries in names.values())]
                for row in rows
                if any(row in each and metric in each[row].samples for each in names.values())
            ),
        )
    return text


def trade_points(results: Results, program: str) -> Iterator[tuple[Measurement, str, float, float]]:
    """Each contestant's size and best time, as parts of mono's."""
    case = plan.case_of(plan.PROFILE, program)
    if mono := results.finishers(case).get("mono"):

        def part(entry: Entry, metric: str) -> float:
            return min(entry.samples[metric]) / min(mono.samples[metric])

        for each in results.select([case.experiment], case.setting):
            for name, entry in each.finishers().items():
                yield each, name, part(entry, "instructions"), part(entry, "run_seconds")


def profiles(results: Results) -> str:
    return "".join(
        table(
            f"Size against time on `{program}`",
            ["", "Budget", "Instructions ÷ `mono`'s", "Time ÷ `mono`'s"],
            (
                [
                    " ".join(filter(None, [f"`{name}`", each.case.variant])),
                    "–" if each.case.size is None else str(each.case.size),
                    f"{size:.2f}",
                    f"{time:.2f}",
                ]
                for each, name, size, time in trade_points(results, program)
            ),
        )
        for program in plan.SKEWED
    )
