"""Times `fgg emit --to=go` beside `go build` of a hello world."""

from collections.abc import Sequence
from pathlib import Path

from harness.race import EDITED, Race, Runner, go_runner
from harness.results import Case

EXPERIMENT = "emit"
HELLO = f'package main\n\nimport "fmt"\n\nfunc main() {{ fmt.Println({EDITED}) }}\n'


def race(source: Path, strategies: Sequence[str], runs: int, flags: Sequence[str]) -> Race:
    emit = ("fgg", "emit", "--to=go", *flags, str(source.absolute()))
    runners = [Runner(each, (*emit, f"--strategy={each}"), each, "go") for each in strategies]
    case = Case(EXPERIMENT, "default", variant=source.name)
    return Race(
        case, {"hello.go": HELLO}, [go_runner("build", "hello.go"), *runners], "compile", runs
    )
