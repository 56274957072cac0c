"""The experiments: which programs are measured, at which sizes, and how often."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from harness.micro import SHAPES, Form, generate
from harness.results import SETTINGS, Case

FOLDER = Path(__file__).resolve().parent.parent / "programs"
REAL_WORLD = ("List", "ResizableArray", "ListReverse", "VectorReverse", "Cell", "Hashtable")
# These allocate too much to run without a collector.
LARGER = ("trees", "methods")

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
    # All of them, if empty.
    strategies: tuple[str, ...] = ()
    backends: tuple[str, ...] = ("native", "go")
    with_go: bool = True
    is_for_survivors: bool = False
    flags: tuple[str, ...] = ()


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
    # Without an assertion, dict leaves out type-reps by itself.
    sources |= read(FOLDER / "assertion.fgg")
    for variant in ("false", "true") * (1 if is_quick else 3):
        yield Job(
            Case("type-reps", "paper", variant=variant),
            sources,
            repetitions=2 ** (doublings + shape.type_parameters),
            strategies=("dict",),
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


# An experiment that compares two programs yields them in turn, to interleave their runs.
EXPERIMENTS: dict[str, Callable[[bool], Iterator[Job]]] = {
    **{name: partial(program, FOLDER / f"{name}.go") for name in LARGER},
    **{name: partial(real_world, name) for name in REAL_WORLD},
    "type-reps": type_reps,
    "auto-scaling": auto_scaling,
    "auto-recursion": auto_recursion,
    **{name: partial(sweep, name) for name in SWEEPS},
}
