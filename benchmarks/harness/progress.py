"""A progress bar on a terminal, and a line for each step anywhere else."""

import sys
import time
from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

T = TypeVar("T")
WIDTH = 30


def show_progress(steps: Sequence[T], describe: Callable[[T], str]) -> Iterator[T]:
    start = time.monotonic()
    clear, end = ("\r\x1b[K", "") if sys.stderr.isatty() else ("", "\n")
    for done, step in enumerate(steps):
        bar = "#" * (WIDTH * done // len(steps))
        minutes, seconds = divmod(int(time.monotonic() - start), 60)
        line = f"[{bar:<{WIDTH}}] {done + 1}/{len(steps)} {minutes}:{seconds:02} {describe(step)}"
        print(clear + line, end=end, file=sys.stderr, flush=True)
        yield step
    print(clear, end="", file=sys.stderr, flush=True)
