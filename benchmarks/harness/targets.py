"""The tables of the speed targets: each verdict, and the figures behind it."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from statistics import geometric_mean

from harness import plan, suites
from harness.results import GO, Entry, Results
from harness.tables import cell, table

MEGABYTE = 2**20
RUN, COMPILE, CPU = "run_seconds", "compile_seconds", "compile_cpu_seconds"
# A benchmark that gains more has had its work optimised away.
MAX_SPEEDUP = 10

# A figure from the entries of one program.
Formula = Callable[[dict[str, Entry]], float]


def ratio(above: str, below: str, metric: str = RUN) -> Formula:
    """Of the best samples, as whatever else the machine does only ever adds time."""
    return lambda entries: min(entries[above].samples[metric]) / min(entries[below].samples[metric])


def speedups(entries: dict[str, Entry], name: str) -> dict[str, float]:
    """Of each benchmark of a package."""
    keys = [key for key in entries[GO].samples if key.startswith(suites.TURN)]
    return {
        key.removeprefix(suites.TURN): min(MAX_SPEEDUP, ratio(GO, name, key)(entries))
        for key in keys
    }


def memory_allowance(entries: dict[str, Entry]) -> float:
    peak = "run_peak_bytes"
    return entries["auto"].median(peak) / (1.5 * entries[GO].median(peak) + 16 * MEGABYTE)


def peak_megabytes(entries: dict[str, Entry]) -> float:
    return entries["auto"].median("run_peak_bytes") / MEGABYTE


@dataclass(frozen=True)
class Series:
    """One formula on the programs of one experiment."""

    experiment: str
    programs: Sequence[str]
    formula: Formula

    def figures(self, results: Results) -> dict[str, float]:
        """Leaves out the programs that were not measured, or that someone did not finish."""
        found = {}
        for program in self.programs:
            with suppress(KeyError):
                found[program] = self.formula(
                    results.finishers(plan.case_of(self.experiment, program))
                )
        return found


@dataclass(frozen=True)
class Target:
    what: str
    series: Series
    # Either a limit from below or one from above.
    at_least: float | None = None
    at_most: float | None = None
    # Whether it holds for the geometric mean, and not for each program.
    is_mean: bool = False

    def row(self, figures: dict[str, float]) -> list[str]:
        if self.is_mean:
            figure, where = geometric_mean(figures.values()), ""
        else:
            worst = (min if self.at_least else max)(figures, key=figures.__getitem__)
            figure, where = figures[worst], f" (`{worst}`)" * (len(figures) > 1)
        figure = round(figure, 2)
        is_met = (self.at_least or 0) <= figure <= (self.at_most or figure)
        is_whole = len(figures) == len(self.series.programs)
        limit = f"at least {self.at_least:g}" if self.at_least else f"at most {self.at_most:g}"
        verdict = "incomplete" if not is_whole else "met" if is_met else "**missed**"
        return [self.what, limit, f"{figure:.2f}{where}", verdict]


def growth(metric: str) -> Series:
    small, large = map(str, plan.LARGE_LINES)
    return Series(plan.GROWTH, [*plan.FRONT_COMMANDS], ratio(large, small, metric))


def rebuild(*names: str) -> Series:
    return Series(plan.REBUILD, names, ratio("auto", GO, COMPILE))


def real(suite: str, name: str = suites.WHOLE) -> Series:
    packages = [*plan.SUITES[suite][0]]
    return Series(suite, packages, lambda entries: geometric_mean(speedups(entries, name).values()))


def mean_and_least(what: str, series: Series, mean: float, least: float) -> list[Target]:
    return [
        Target(f"Speed ÷ Go's on {what}, geometric mean", series, at_least=mean, is_mean=True),
        Target(f"Speed ÷ Go's on {what}, least", series, at_least=least),
    ]


AUTO = Series(plan.NATIVE, plan.GENERIC, ratio(GO, "auto"))
DICT = Series(plan.NATIVE, plan.GENERIC, ratio(GO, "dict"))
CPP = Series(plan.CPP, plan.TWINS, ratio("auto", "c++"))
PRINTED = Series(plan.PRINTED, plan.GENERIC, ratio("auto/go", GO))
MEMORY = Series(plan.NATIVE, plan.GENERIC + plan.REAL_WORLD, memory_allowance)

TARGETS = (
    *mean_and_least("generic packages", real(plan.REAL_GENERIC), 1.8, 1),
    *mean_and_least("ordinary packages", real(plan.REAL_ORDINARY), 1.4, 0.9),
    *mean_and_least("parallel packages", real(plan.REAL_PARALLEL), 1.1, 0.7),
    *mean_and_least(
        "ordinary packages with default flags", real(plan.REAL_ORDINARY, suites.SEPARATE), 1.1, 0.7
    ),
    Target(
        "Printed Go's speed ÷ the original's on generic packages, geometric mean",
        real(plan.REAL_GENERIC, suites.PRINTED),
        at_least=1,
        is_mean=True,
    ),
    *(
        Target(
            f"Peak memory ÷ (1.5 × Go's + 16 MB) on {suite.removeprefix('real-')} packages, worst",
            replace(real(suite), formula=memory_allowance),
            at_most=1,
        )
        for suite in plan.SUITES
    ),
    Target("`auto`'s speed ÷ Go's, geometric mean", AUTO, at_least=2.5, is_mean=True),
    Target(
        "`auto`'s speed ÷ Go's, worst program", replace(AUTO, programs=MEMORY.programs), at_least=1
    ),
    Target("`auto`'s time ÷ that of C++, worst program", CPP, at_most=1.25),
    Target("`dict`'s speed ÷ Go's, geometric mean", DICT, at_least=0.8, is_mean=True),
    Target(
        "`dict`'s speed ÷ Go's, geometric mean of the paper's six",
        replace(DICT, programs=plan.REAL_WORLD),
        at_least=1,
        is_mean=True,
    ),
    Target("Printed Go's time ÷ the original's, geometric mean", PRINTED, at_most=1, is_mean=True),
    Target("Printed Go's time ÷ the original's, worst program", PRINTED, at_most=1),
    Target("`auto`'s peak memory ÷ (1.5 × Go's + 16 MB), worst program", MEMORY, at_most=1),
    Target(
        "`auto`'s speed ÷ Go's on one thread, a channel pipeline",
        Series(plan.ONE_THREAD, ["channels"], ratio(GO, "auto")),
        at_least=1,
    ),
    Target(
        "Megabytes for 20,000 live goroutines",
        Series(plan.ONE_THREAD, ["goroutines"], peak_megabytes),
        at_most=500,
    ),
    Target(
        "Speed on two threads ÷ on one, work that splits",
        Series(plan.THREADS, plan.SPLITTING, ratio("auto on one", "auto")),
        at_least=1.8,
    ),
    Target(
        "`auto`'s speed ÷ Go's on two threads, channels and a mutex",
        Series(plan.THREADS, plan.COMMUNICATING, ratio(GO, "auto")),
        at_least=1,
    ),
    Target(
        "`fgg run` ÷ `go run`, a small program after an edit",
        Series(plan.WAIT, ["run small"], ratio("auto", GO)),
        at_most=0.35,
    ),
    Target(
        "`fgg build` ÷ `go build`, 100 lines",
        Series(plan.WAIT, ["build hundred"], ratio("auto", GO, COMPILE)),
        at_most=1,
    ),
    Target(
        "`fgg build` ÷ `go build`, program e at m = 10",
        Series(plan.WAIT, ["build e"], ratio("auto", GO, COMPILE)),
        at_most=0.2,
    ),
    Target("Time on 50,000 lines ÷ on 5,000, worse command", growth(COMPILE), at_most=12),
    Target(
        "Memory on 50,000 lines ÷ on 5,000, worse command", growth("compile_peak_bytes"), at_most=12
    ),
    Target(
        "`fgg build` ÷ `go build`, all of a large module",
        rebuild("empty cache", "every package"),
        at_most=3,
    ),
    Target("`fgg build` ÷ `go build`, after an edit to its `main`", rebuild("main"), at_most=1),
    Target(
        "CPU of `--link=whole` ÷ `go build`'s from scratch, worse size in lines",
        Series(plan.WHOLE, [*map(str, plan.WHOLE_LINES)], ratio("auto", GO, CPU)),
        at_most=3,
    ),
)


def best(entry: Entry | None, metric: str) -> str:
    return f"{min(entry.samples[metric]) * 1000:.0f} ms" if entry else "–"


def package_rows(results: Results, suite: str, names: Sequence[str]) -> Iterator[list[str]]:
    for package, entries in results.group(suite).items():
        each = speedups(entries, suites.WHOLE)
        yield [
            f"`{package}`",
            *(f"{real(suite, name).formula(entries):.2f}" for name in names),
            *(cell(entries[name], "run_peak_bytes") for name in (GO, suites.WHOLE)),
            ", ".join(f"{benchmark} {figure:.2f}" for benchmark, figure in each.items()),
        ]


def package_tables(results: Results) -> Iterator[str]:
    for suite, (_, others) in plan.SUITES.items():
        names = (suites.WHOLE, *others)
        head = ["", *names, "Go's memory", "`auto`'s memory", "`auto` on each benchmark"]
        yield table(f"{suite}: speed ÷ Go's", head, package_rows(results, suite, names))


def whole_rows(results: Results) -> Iterator[list[str]]:
    for lines, entries in results.group(plan.WHOLE).items():
        yield [
            f"{int(lines):,}",
            *(best(entries[each], CPU) for each in (GO, "auto")),
            f"{ratio('auto', GO, CPU)(entries):.2f}",
            cell(entries["auto"], "compile_peak_bytes"),
        ]


def program_rows(results: Results) -> Iterator[list[str]]:
    programs = MEMORY.programs
    columns = [
        replace(each, programs=programs).figures(results) for each in (AUTO, DICT, CPP, PRINTED)
    ]
    for program in programs:
        entries = results.finishers(plan.case_of(plan.NATIVE, program))
        if entries or any(program in column for column in columns):
            yield [
                f"`{program}`",
                best(entries.get(GO), RUN),
                *(f"{column[program]:.2f}" if program in column else "–" for column in columns),
                *(cell(entries.get(name), "run_peak_bytes") for name in (GO, "auto")),
            ]


def concurrent_rows(results: Results) -> Iterator[list[str]]:
    for name, entries in results.group(plan.ONE_THREAD).items():
        yield [
            f"`{name}`",
            best(entries[GO], RUN),
            *(f"{ratio(GO, each)(entries):.2f}" for each in ("auto", "dict")),
            *(cell(entries[each], "run_peak_bytes") for each in (GO, "auto")),
        ]


def thread_rows(results: Results) -> Iterator[list[str]]:
    for name, entries in results.group(plan.THREADS).items():
        yield [
            f"`{name}`",
            best(entries[GO], RUN),
            f"{ratio(GO, 'auto')(entries):.2f}",
            *(f"{ratio(f'{each} on one', each)(entries):.2f}" for each in (GO, "auto")),
            *(cell(entries[each], "run_peak_bytes") for each in (GO, "auto")),
        ]


def wait_rows(results: Results) -> Iterator[list[str]]:
    for name, entries in results.group(plan.WAIT).items():
        metric = RUN if RUN in entries[GO].samples else COMPILE
        times = [best(entries[each], metric) for each in ("auto", GO)]
        yield [name, *times, f"{ratio('auto', GO, metric)(entries):.2f}"]


def growth_rows(results: Results) -> Iterator[list[str]]:
    for name, entries in results.group(plan.GROWTH).items():
        times = [best(entry, COMPILE) for entry in entries.values()]
        yield [
            f"`{name}`",
            *times,
            *(cell(each, "compile_peak_bytes") for each in entries.values()),
        ]


def rebuild_rows(results: Results) -> Iterator[list[str]]:
    for name, entries in results.group(plan.REBUILD).items():
        yield [
            name,
            *(best(entries[each], COMPILE) for each in (GO, *plan.SEPARABLE)),
            *(f"{ratio(each, GO, COMPILE)(entries):.2f}" for each in plan.SEPARABLE),
        ]


def separate_rows(results: Results) -> Iterator[list[str]]:
    formulas = [
        ratio(f"{each}-separate", below)
        for each in plan.SEPARABLE
        for below in (f"{each}-whole", GO)
    ]
    rows = {
        f"`{name}`": [formula(entries) for formula in formulas]
        for name, entries in results.group(plan.SEPARATE).items()
    }
    if rows:
        rows["Geometric mean"] = [*map(geometric_mean, zip(*rows.values(), strict=True))]
    for name, figures in rows.items():
        yield [name, *(f"{figure:.2f}" for figure in figures)]


def targets(results: Results) -> str:
    rows = (each.row(figures) for each in TARGETS if (figures := each.series.figures(results)))
    speeds = ["Go", "`auto`'s speed", "`dict`'s speed", "Time ÷ C++", "Printed Go's time"]
    memory = ["Go's memory", "`auto`'s memory"]
    gains = ["Go's gain over one thread", "`auto`'s gain"]
    sizes = [
        f"{what}, {lines:,} lines" for what in ("Time", "Memory") for lines in plan.LARGE_LINES
    ]
    builds = ["Go", "`auto`", "`dict`", "`auto` ÷ Go", "`dict` ÷ Go"]
    costs = [f"`{each}` ÷ {below}" for each in plan.SEPARABLE for below in ("whole", "Go")]
    return (
        table("Targets", ["What", "Target", "Figure", "Verdict"], rows, rule="---")
        + "".join(package_tables(results))
        + table("Each program", ["", *speeds, *memory], program_rows(results))
        + table("Goroutines on one thread", ["", *speeds[:3], *memory], concurrent_rows(results))
        + table(
            "Goroutines on two threads", ["", *speeds[:2], *gains, *memory], thread_rows(results)
        )
        + table("The wait after an edit", ["", "fgg", "Go", "Ratio"], wait_rows(results))
        + table("Growth", ["", *sizes], growth_rows(results))
        + table("Builds of a large module", ["", *builds], rebuild_rows(results))
        + table("Run time with `--link=separate`", ["", *costs], separate_rows(results))
        + table(
            "CPU time of a build from scratch with `--link=whole`",
            ["Lines", "Go", "`auto`", "Ratio", "`auto`'s memory"],
            whole_rows(results),
        )
    )
