"""The experiments: which programs are measured, at which sizes, and how often."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from harness import large, suites
from harness.libraries import LIBRARIES, Library
from harness.micro import SHAPES, Form, generate
from harness.race import EDITED, Race, Runner, go_runner
from harness.results import GO, SETTINGS, Case
from harness.suites import Heat

FOLDER = Path(__file__).resolve().parent.parent / "programs"
REAL_WORLD = ("List", "ResizableArray", "ListReverse", "VectorReverse", "Cell", "Hashtable")
# These allocate too much to run without a collector.
LARGER = ("trees", "methods")
GENERIC = (
    "sorting",
    "hashing",
    "maps",
    "balanced",
    "persistent",
    "graphs",
    "pipelines",
    "lists",
    "numeric",
    "interpreter",
    "text",
    "library",
    *LARGER,
)
# Those that are also written in C++.
TWINS = ("sorting", "hashing", "balanced", "numeric")
CONCURRENT = ("channels", "goroutines")
# The arguments of threads.go: work that splits, and goroutines that wait for each other.
SPLITTING = ("arithmetic", "allocation")
COMMUNICATING = ("ping-pong", "pipeline", "pool", "mutex")
THREAD_SHAPES = (*SPLITTING, *COMMUNICATING, "waiting")

# The experiments behind the speed targets.
NATIVE, PRINTED, CPP, ONE_THREAD, THREADS, WAIT, GROWTH, REBUILD, SEPARATE, WHOLE = TARGETS = (
    "target-native",
    "target-printed",
    "target-cpp",
    "target-concurrent",
    "target-threads",
    "target-wait",
    "target-growth",
    "target-rebuild",
    "target-separate",
    "target-whole",
)
REAL_GENERIC, REAL_ORDINARY, REAL_PARALLEL = "real-generic", "real-ordinary", "real-parallel"
# The packages of each, and who runs beside Go and the whole program.
SUITES: dict[str, tuple[dict[str, Library], tuple[str, ...]]] = {
    REAL_GENERIC: (suites.GENERIC, (suites.PRINTED,)),
    REAL_ORDINARY: (suites.ORDINARY, (suites.SEPARATE,)),
    REAL_PARALLEL: (suites.PARALLEL, ()),
}
PUBLISHED, PROFILE = "libraries", "profile"
SKEWED = ("alignments", "containers")
STEERED, BLIND = "with a profile", "without one"
# With a profile the budget is for all copies, and without one for those of each declaration.
BUDGETS = {STEERED: (100, 200, 400, 800, 1600, 3200, 12800), BLIND: (400, 1600, 3200)}
LARGE_LINES = (5_000, 50_000)
WHOLE_LINES = (50_000, 500_000)
# The files that are edited before a build of the large module. None is all of them.
REBUILDS = {
    "empty cache": (),
    "every package": None,
    "main": (large.MAIN,),
    "plain body in one package": (large.MIDDLE,),
    "generic body in a leaf": (large.LEAF,),
}
# The strategies that can compile packages separately.
SEPARABLE = ("auto", "dict")
FRONT_COMMANDS = {"check": ("check",), "emit": ("emit", "--to=go")}

# About how many calls a micro benchmark makes, whatever its size.
CALLS = 6_000_000
# Past this size of micro-e, a contestant that does not finish leaves the sweep.
LAST_FOR_ALL = 9


@dataclass(frozen=True)
class Sweep:
    parameter: str
    sizes: tuple[int, ...]
    quick_sizes: tuple[int, ...]
    is_exponential: bool = False


SWEEPS = {
    "micro-a": Sweep("n, methods", (2, 10, 20, 40), (2, 40)),
    "micro-b": Sweep("c, plain operations", (2, 20, 40), ()),
    "micro-c": Sweep("m, type parameters", (2, 4, 6), (), is_exponential=True),
    "micro-d": Sweep("p, calls in the chain", (2, 20, 40), ()),
    "micro-e": Sweep("m, type parameters", (2, 4, 6, 8, 9, 14, 20), (2, 4, 6), is_exponential=True),
}


@dataclass(frozen=True)
class Job:
    """One call of `fgg compare`."""

    case: Case
    # The text of each file, by its name.
    sources: dict[str, str]
    # What Go's compiler gets in their place.
    go_source: str | None = None
    repetitions: int = 1
    runs: int = 3
    builds: int = 1
    # For both, empty is all of them.
    strategies: tuple[str, ...] = ()
    backends: tuple[str, ...] = ()
    with_go: bool = True
    is_for_survivors: bool = False
    flags: tuple[str, ...] = ()
    # Whose benchmarks run in place of `sources`.
    library: Library | None = None
    # Whether the strategies get the counts of a run under dict.
    is_steered: bool = False


def read(*paths: Path) -> dict[str, str]:
    return {path.name: path.read_text() for path in paths}


def sweep(name: str, is_quick: bool) -> Iterator[Job]:
    for size in SWEEPS[name].quick_sizes if is_quick else SWEEPS[name].sizes:
        shape = SHAPES[name](size)
        doublings = shape.doublings_for(CALLS)
        is_past = shape.branches and size > LAST_FOR_ALL
        for setting in ["paper"] if is_quick else SETTINGS:
            yield Job(
                Case(name, setting, size),
                {f"{name}.fgg": generate(shape, Form.METHODS, doublings)},
                go_source=generate(shape, Form.FUNCTIONS, doublings),
                repetitions=2 ** (doublings + shape.type_parameters),
                is_for_survivors=is_past,
                flags=("--compile-timeout=15",) if is_past else (),
            )


def real_world(name: str, is_quick: bool) -> Iterator[Job]:
    for setting in ["default"] if is_quick else SETTINGS:
        sources = read(FOLDER / f"{name}.go")
        job = partial(Job, Case(name, setting), sources)
        yield job() if is_quick else job(runs=5, builds=2)


def program(path: Path, is_quick: bool) -> Iterator[Job]:
    yield Job(Case(path.stem, "default"), read(path), runs=1 if is_quick else 3)


def type_reps(is_quick: bool) -> Iterator[Job]:
    shape = SHAPES["micro-a"](2)
    doublings = shape.doublings_for(4 * CALLS)
    sources = {"micro-a.fgg": generate(shape, Form.METHODS, doublings)}
    # Without an assertion, both leave out type-reps by themselves.
    sources |= read(FOLDER / "assertion.fgg")
    for variant in ("false", "true") * (1 if is_quick else 3):
        yield Job(
            Case("type-reps", "paper", variant=variant),
            sources,
            repetitions=2 ** (doublings + shape.type_parameters),
            strategies=("dict", "dict-2022"),
            with_go=False,
            flags=(f"--type-reps={variant}",),
        )


def auto_job(case: Case, sources: dict[str, str]) -> Job:
    return Job(case, sources, runs=1, strategies=("auto",), backends=("native",), with_go=False)


def auto_scaling(is_quick: bool) -> Iterator[Job]:
    for size in (10, 20) * (1 if is_quick else 2):
        source = generate(SHAPES["micro-e"](size), Form.FUNCTIONS, doublings=0)
        yield auto_job(Case("auto-scaling", "default", size), {"micro-e.go": source})


def auto_recursion(is_quick: bool) -> Iterator[Job]:
    variants = {"without": ["trees.go"], "with": ["trees.go", "nest.fgg"]}
    for _ in range(1 if is_quick else 5):
        for variant, names in variants.items():
            sources = read(*(FOLDER / name for name in names))
            yield auto_job(Case("auto-recursion", "default", variant=variant), sources)


def case_of(experiment: str, program: str) -> Case:
    return Case(f"{experiment}/{program}", "default")


def published(is_quick: bool) -> Iterator[Job]:
    for name, library in [*LIBRARIES.items()][: 1 if is_quick else None]:
        case, runs = case_of(PUBLISHED, name), 1 if is_quick else 3
        yield Job(case, {}, runs=runs, backends=("native",), library=library)


def profile_trade(is_quick: bool) -> Iterator[Job]:
    for name in SKEWED * (1 if is_quick else 2):
        case = case_of(PROFILE, name)
        sources = read(FOLDER / "skewed" / "main.go", FOLDER / "skewed" / f"{name}.go")
        job = replace(auto_job(case, sources), runs=1 if is_quick else 3)
        yield replace(job, strategies=("mono", "dict"))
        for variant, budgets in BUDGETS.items():
            for budget in budgets[2::4] if is_quick else budgets:
                yield replace(
                    job,
                    case=replace(case, size=budget, variant=variant),
                    flags=(f"--size-budget={budget}",),
                    is_steered=variant == STEERED,
                )


def beside_go(experiment: str, name: str, is_quick: bool) -> Job:
    # The paper's programs are short, so more runs cost little.
    runs = 1 if is_quick else 15 if name in REAL_WORLD else 5
    return Job(case_of(experiment, name), read(FOLDER / f"{name}.go"), runs=runs)


def native_speed(is_quick: bool) -> Iterator[Job]:
    for name in GENERIC + REAL_WORLD:
        job = beside_go(NATIVE, name, is_quick)
        yield replace(job, strategies=("auto", "dict"), backends=("native",))


def printed_speed(is_quick: bool) -> Iterator[Job]:
    for name in GENERIC:
        yield replace(beside_go(PRINTED, name, is_quick), strategies=("auto",), backends=("go",))


def cpp_speed(is_quick: bool) -> Iterator[Race]:
    clang = ("clang++", "-std=c++20", "-O2")
    for name in TWINS:
        go, cpp = (str(FOLDER / f"{name}.{suffix}") for suffix in ("go", "cpp"))
        runners = [
            Runner("auto", ["./auto"], "auto", setup=("fgg", "build", "-o", "auto", go)),
            Runner("c++", ["./cpp"], setup=(*clang, "-o", "cpp", cpp)),
        ]
        yield Race(case_of(CPP, name), {}, runners, "run", runs=1 if is_quick else 7)


def on_threads(name: str, compiler: str, threads: int, *arguments: str) -> Runner:
    """`compiler` is a strategy, or Go."""
    build = ("go", "build") if compiler == GO else ("fgg", "build", f"--strategy={compiler}")
    return Runner(
        name,
        ("env", f"GOMAXPROCS={threads}", f"./{compiler}", *arguments),
        None if compiler == GO else compiler,
        backend="go" if compiler == GO else "native",
        setup=(*build, "-o", compiler, "main.go"),
    )


def concurrent_speed(is_quick: bool) -> Iterator[Race]:
    runners = [on_threads(each, each, 1) for each in ("auto", "dict", GO)]
    for name in CONCURRENT:
        sources = {"main.go": (FOLDER / f"{name}.go").read_text()}
        yield Race(case_of(ONE_THREAD, name), sources, runners, "run", runs=1 if is_quick else 7)


def thread_speed(is_quick: bool) -> Iterator[Race]:
    sources = {"main.go": (FOLDER / "threads.go").read_text()}
    for shape in THREAD_SHAPES:
        runners = [on_threads(each, each, 2, shape) for each in ("auto", GO)]
        runners += [on_threads(f"{each} on one", each, 1, shape) for each in ("auto", GO)]
        runs = 1 if is_quick else 3 if shape == "waiting" else 7
        yield Race(case_of(THREADS, shape), sources, runners, "run", runs)


def after_edit(command: str, name: str, source: str, runs: int) -> Race:
    output, step = (("-o", "program"), "compile") if command == "build" else ((), "run")
    arguments = (command, *output, "main.go")
    runners = [Runner("auto", ("fgg", *arguments), "auto"), go_runner(*arguments)]
    return Race(case_of(WAIT, f"{command} {name}"), {"main.go": source}, runners, step, runs)


def waits(is_quick: bool) -> Iterator[Race]:
    for name in ("small", "hundred"):
        source = (FOLDER / f"{name}.go").read_text()
        for command in ("run", "build"):
            yield after_edit(command, name, source, runs=1 if is_quick else 7)
    source = generate(SHAPES["micro-e"](10), Form.FUNCTIONS, doublings=0)
    source += f"\nfunc init() {{ fmt.Println({EDITED}) }}\n"
    yield after_edit("build", "e", source, runs=1 if is_quick else 3)


def growth(is_quick: bool) -> Iterator[Race]:
    sources = {f"{lines}.go": large.generate(lines) for lines in LARGE_LINES}
    for name, command in FRONT_COMMANDS.items():
        runners = [Runner(str(lines), ("fgg", *command, f"{lines}.go")) for lines in LARGE_LINES]
        yield Race(case_of(GROWTH, name), sources, runners, "compile", runs=1 if is_quick else 5)


def builder(name: str, is_cold: bool, flags: str = "") -> Runner:
    """`name` is a strategy, or Go."""
    is_go = name == GO
    build = "go build" if is_go else f"fgg build --strategy={name} {flags}"
    cache = '"$(mktemp -d -p "$PWD" .XXXXXX)"' if is_cold else '"$PWD/.cache"'
    # Go's own cache is left to it, as that has the standard library.
    setting = "" if is_go and not is_cold else f"{'GO' if is_go else 'FGG'}CACHE={cache}"
    command = ("sh", "-c", f"{setting} exec {build} -o program-{name} .")
    strategy, backend = (None, "go") if is_go else (name, "native")
    return Runner(name, command, strategy, backend, setup=() if is_cold else command)


def whole_builds(is_quick: bool) -> Iterator[Race]:
    runners = [builder(each, is_cold=True, flags="--link=whole") for each in ("auto", GO)]
    for lines in LARGE_LINES[:1] if is_quick else WHOLE_LINES:
        yield Race(case_of(WHOLE, str(lines)), large.generate_module(lines), runners, "compile", 1)


def real_speed(suite: str, is_quick: bool) -> Iterator[Heat]:
    packages, others = SUITES[suite]
    for name, library in [*packages.items()][: 1 if is_quick else None]:
        contestants = (GO, suites.WHOLE, *others)
        yield Heat(case_of(suite, name), library, contestants, runs=1 if is_quick else 3)


def rebuilds(is_quick: bool) -> Iterator[Race]:
    for name, edited in REBUILDS.items():
        sources = large.generate_module(LARGE_LINES[0 if is_quick else 1], edited)
        runners = [builder(each, is_cold=edited == ()) for each in (*SEPARABLE, GO)]
        runs = 1 if is_quick else 9 if edited in ((large.MAIN,), (large.MIDDLE,)) else 3
        yield Race(case_of(REBUILD, name), sources, runners, "compile", runs)


def separate_speed(is_quick: bool) -> Iterator[Race]:
    def runner(strategy: str, link: str) -> Runner:
        name = f"{strategy}-{link}"
        build = ("fgg", "build", f"--strategy={strategy}", f"--link={link}", "-o", name, "main.go")
        return Runner(name, (f"./{name}",), strategy, setup=build)

    runners = [runner(each, link) for each in SEPARABLE for link in ("whole", "separate")]
    runners.append(Runner(GO, ("./go",), backend="go", setup=("go", "build", "-o", GO, "main.go")))
    for name in GENERIC:
        sources = {"main.go": (FOLDER / f"{name}.go").read_text()}
        yield Race(case_of(SEPARATE, name), sources, runners, "run", runs=1 if is_quick else 5)


# An experiment that compares two programs yields them in turn, to interleave their runs.
EXPERIMENTS: dict[str, Callable[[bool], Iterator[Job | Race | Heat]]] = {
    **{name: partial(real_speed, name) for name in SUITES},
    NATIVE: native_speed,
    PRINTED: printed_speed,
    CPP: cpp_speed,
    ONE_THREAD: concurrent_speed,
    THREADS: thread_speed,
    WAIT: waits,
    GROWTH: growth,
    REBUILD: rebuilds,
    SEPARATE: separate_speed,
    WHOLE: whole_builds,
    **{name: partial(program, FOLDER / f"{name}.go") for name in LARGER},
    **{name: partial(real_world, name) for name in REAL_WORLD},
    PUBLISHED: published,
    PROFILE: profile_trade,
    "type-reps": type_reps,
    "auto-scaling": auto_scaling,
    "auto-recursion": auto_recursion,
    **{name: partial(sweep, name) for name in SWEEPS},
}
