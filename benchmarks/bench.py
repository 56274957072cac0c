"""Measures the speed targets, and each strategy as section 6 of "Generic Go to Go" does.

Writes results.json, the tables of report.md, and the plots.
"""

import argparse
import sys
import time
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from harness import compare, emit, findings, plan, race, suites, tables, targets, trades
from harness.progress import show_progress
from harness.results import BenchError, Results, load

DEFAULT_OUT = Path(__file__).resolve().parent.parent / "build" / "bench"
EMIT_STRATEGIES = ("mono", "dict", "erasure")
EMIT_RUNS = 5
# Each stands for several experiments.
GROUPS = {"targets": plan.TARGETS, "real": tuple(plan.SUITES)}


def count(text: str) -> int:
    if int(text) < 1:
        raise ValueError(text)
    return int(text)


def names(text: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(text.split(",")))


def experiments(text: str) -> tuple[str, ...]:
    groups = (GROUPS.get(name, (name,)) for name in names(text))
    return tuple(dict.fromkeys(name for group in groups for name in group))


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    add = parser.add_argument
    add("files", nargs="*", type=Path, metavar="FILE", help="measure these programs of your own")
    known = ", ".join([*GROUPS, *plan.EXPERIMENTS])
    add("--only", type=experiments, metavar="NAMES", help=f"any of {known}")
    add("--emit", type=Path, metavar="FILE", help="time its translation to Go beside `go build`")
    add("-s", "--strategies", type=names, metavar="NAMES", help="with commas (default: all)")
    add("-b", "--backends", type=names, metavar="NAMES", help="with commas (default: all)")
    add("--plugin", type=Path, action="append", default=[], help="also measure what it adds")
    add("--quick", action="store_true", help="fewer sizes, settings and runs")
    add("--runs", type=count, metavar="N", help="run each binary this many times")
    add("--builds", type=count, metavar="N", help="build each binary for this many of its runs")
    add("--out", type=Path, default=DEFAULT_OUT, metavar="DIR", help="default: build/bench")
    add("--redraw", action="store_true", help="measure nothing, and read DIR/results.json")
    add("--no-plots", action="store_true", help="write only the results and the tables")
    args = parser.parse_args()
    for name in args.only or ():
        if name not in plan.EXPERIMENTS:
            parser.error(f"no experiment is named '{name}'; see --help")
    stems = [path.stem for path in args.files]
    for stem in stems:
        if stem in (*plan.EXPERIMENTS, emit.EXPERIMENT) or stems.count(stem) > 1:
            parser.error(f"another program is named '{stem}'; rename the file, or use --only")
    return args


def choose_jobs(args: argparse.Namespace) -> Iterator[plan.Job | race.Race | suites.Heat]:
    # The tools run in other folders.
    plugins = tuple(f"--plugin={path.resolve()}" for path in args.plugin)
    if args.emit:
        strategies = args.strategies or EMIT_STRATEGIES
        yield emit.race(args.emit, strategies, args.runs or EMIT_RUNS, plugins)
    backends = args.backends or compare.list_backends(plugins)
    chosen = args.only or (() if args.files or args.emit else plan.EXPERIMENTS)
    jobs = [job for name in chosen for job in plan.EXPERIMENTS[name](args.quick)]
    jobs += [job for path in args.files for job in plan.program(path, args.quick)]
    for job in jobs:
        if not isinstance(job, plan.Job):
            if not args.strategies or "auto" in args.strategies:
                yield replace(job, runs=args.runs or job.runs)
            continue
        wanted = args.strategies or job.strategies
        strategies = tuple(name for name in wanted if name in (job.strategies or wanted))
        usable = tuple(name for name in backends if name in (job.backends or backends))
        if usable and (strategies or not job.strategies):
            runs, builds = args.runs or job.runs, args.builds or job.builds
            job = replace(job, strategies=strategies, backends=usable, flags=job.flags + plugins)
            yield replace(job, runs=runs, builds=builds)


def measure(args: argparse.Namespace, path: Path) -> Results:
    jobs = list(choose_jobs(args))
    if not jobs:
        raise BenchError("these options leave nothing to measure")
    path.parent.mkdir(parents=True, exist_ok=True)
    results, start = Results(*compare.describe_machine()), time.monotonic()
    for job in show_progress(jobs, lambda job: str(job.case)):
        if isinstance(job, race.Race):
            results.add(race.measure(job))
        elif isinstance(job, suites.Heat):
            results.add(suites.measure(job))
        else:
            compare.measure(job, results)
        results.seconds = round(time.monotonic() - start, 1)
        results.save(path)
    return results


def main() -> None:
    args = parse_arguments()
    path = args.out / "results.json"
    results = load(path) if args.redraw else measure(args, path)
    parts = [targets.targets, tables.programs, findings.findings]
    parts += [trades.libraries, trades.profiles, tables.unfinished]
    report = "".join(part(results) for part in parts)
    (args.out / "report.md").write_text(report)
    print(report, end="")
    if not args.no_plots:
        from harness import plots

        plots.draw(results, args.out)
    print(f"Measured in {results.seconds:.0f} s. The results are in {args.out}.")


if __name__ == "__main__":
    try:
        main()
    except (BenchError, OSError, UnicodeError) as error:
        sys.exit(f"bench: error: {error}")
    except KeyboardInterrupt:
        sys.exit("\nbench: interrupted; --redraw shows what has been measured")
