"""Runs the benchmarks of other people's packages, as built by fgg and by Go, in turn."""

import re
import tempfile
from dataclasses import dataclass
from pathlib import Path

from harness.libraries import LIBRARIES, Library
from harness.race import execute
from harness.results import GO, BenchError, Case, Entry, Measurement

WHOLE, SEPARATE, PRINTED = "auto", "auto, default flags", "auto/go"
# The strategy, backend and command of each contestant.
BUILDERS = {
    GO: (None, "go", ("go", "test")),
    WHOLE: ("auto", "native", ("fgg", "test", "--backend=native", "--link=whole")),
    SEPARATE: ("auto", "native", ("fgg", "test", "--backend=native")),
    PRINTED: ("auto", "go", ("fgg", "test", "--backend=go")),
}
BENCH_TIME = "300ms"
PEAK = Path(__file__).resolve().with_name("peak.go")
# With a benchmark's name, the key of its samples.
TURN = "turn_seconds/"
TIMING = re.compile(r"^Benchmark(\S+?)(?:-\d+)?\s+(\d+)\s+([\d.]+) ns/op", re.MULTILINE)


def standard(package: str, benchmarks: str) -> Library:
    return Library(None, benchmarks, package)


CONC = "github.com/sourcegraph/conc@v0.3.0"
GENERIC = {
    "btree": Library(
        LIBRARIES["btree"].module, "^Benchmark(Insert|Get|Delete|DeleteInsert|Ascend)G$"
    ),
    "golang-lru": LIBRARIES["golang-lru"],
    "golang-set": LIBRARIES["golang-set"],
    "slices": standard("slices", "^Benchmark(Sort|BinarySearch)FuncStruct$"),
    "sort": standard("sort", "^Benchmark(SlicesSort(Ints|Strings)|SortFuncStructs)$"),
}
ORDINARY = {
    each.package: each
    for each in (
        standard("compress/flate", "^Benchmark(En|De)code$/Newton/Default/1e5"),
        standard("encoding/json", "^BenchmarkCode(Marshal|Unmarshal)$"),
        standard("fmt", "^Benchmark(ManyArgs|SprintfStructure)$"),
        standard("go/parser", "^BenchmarkParse$"),
        standard("go/printer", "^BenchmarkPrintFile$"),
        standard("image/png", "^Benchmark(DecodeRGB|EncodeNRGBA)$"),
        standard("regexp", "^BenchmarkMatch$/^(Medium|Hard)$/^32K$"),
        standard("sort", "^Benchmark(SortString1K|StableInt64K)$"),
        standard("text/tabwriter", "^BenchmarkCode$"),
    )
}
PARALLEL = {
    "conc/pool": Library(CONC, "^BenchmarkPool$/^per_task$", "./pool"),
    "conc/stream": Library(CONC, "^BenchmarkStream$/^per_task$", "./stream"),
    "context": standard("context", "^BenchmarkDeepValueNewGoRoutine$/^depth=10$"),
    "regexp": standard("regexp", "^BenchmarkMatchParallelShared$"),
    "sync": standard("sync", "^Benchmark(MutexWork|RWMutexWorkWrite100|Pool)$"),
    "xsync": Library(
        LIBRARIES["xsync"].module, "^Benchmark(MapRange|(SPSCChan|MPMCQueue)Work100)$"
    ),
}


@dataclass(frozen=True)
class Heat:
    """The benchmarks of one package."""

    case: Case
    library: Library
    # Keys of BUILDERS, with Go first.
    contestants: tuple[str, ...]
    runs: int


def find_sources(library: Library, folder: Path) -> Path:
    """Where its tests expect to run."""
    library.copy_to(folder)
    if library.module:
        # This fetches what they import.
        execute(("go", "list", "-mod=mod", "-deps", "-test", library.package), folder)
    return Path(execute(("go", "list", "-f={{.Dir}}", library.package), folder).output.strip())


def measure(heat: Heat) -> Measurement:
    entries = [Entry(name, *BUILDERS[name][:2], None, {}) for name in heat.contestants]
    with tempfile.TemporaryDirectory() as path:
        folder = Path(path)
        sources = find_sources(heat.library, folder)
        flags = ("-test.run=^$", f"-test.bench={heat.library.benchmarks}")
        commands = {}
        for index, name in enumerate(heat.contestants):
            binary = str(folder / f"{index}.test")
            execute((*BUILDERS[name][2], "-c", "-o", binary, heat.library.package), folder)
            commands[name] = (binary, *flags)

        turn_counts = []
        for entry in entries * heat.runs:
            run = execute((*commands[entry.name], f"-test.benchtime={BENCH_TIME}"), sources)
            for name, turns, nanoseconds in TIMING.findall(run.output):
                entry.samples.setdefault(TURN + name, []).append(float(nanoseconds) / 1e9)
                turn_counts.append(int(turns))
        if not turn_counts or any(
            each.samples.keys() != entries[0].samples.keys() for each in entries
        ):
            raise BenchError(f"{heat.case}: the contestants have not run the same benchmarks")

        # Memory may grow with the number of turns, so all make the same.
        peak, same_turns = str(folder / "peak.tool"), f"-test.benchtime={min(turn_counts)}x"
        execute(("go", "build", "-o", peak, PEAK.name), PEAK.parent)
        for entry in entries * heat.runs:
            run = execute((peak, *commands[entry.name], same_turns), sources)
            entry.samples.setdefault("run_peak_bytes", []).append(int(run.output))
    return Measurement(heat.case, 1, "", entries)
