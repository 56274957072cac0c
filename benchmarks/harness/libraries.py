"""The published generic libraries whose own benchmarks are measured."""

import json
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

from harness.results import BenchError


@dataclass(frozen=True)
class Library:
    # None for a standard package.
    module: str | None
    # As for `go test -bench`.
    benchmarks: str
    package: str = "."

    def copy_to(self, folder: Path) -> None:
        """The go command fetches it, and its own copy is read-only."""
        if not self.module:
            return
        command = ["go", "mod", "download", "-json", self.module]
        result = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
        if result.returncode:
            raise BenchError(f"cannot fetch {self.module}:\n{result.stdout}{result.stderr}")
        source = Path(json.loads(result.stdout)["Dir"])
        for path in source.rglob("*"):
            if path.is_file():
                copy = folder / path.relative_to(source)
                copy.parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(path, copy)


LIBRARIES = {
    "btree": Library("github.com/google/btree@v1.1.3", "^Benchmark(Insert|Get|Delete|Ascend)G$"),
    "deque": Library(
        "github.com/gammazero/deque@v1.0.0", "^Benchmark(PushBack|Serial|Rotate|YoyoFixed)$"
    ),
    "gods": Library(
        "github.com/emirpasic/gods/v2@v2.0.0-alpha",
        "^BenchmarkRedBlackTree(Get|Put|Remove)1000$",
        "./trees/redblacktree",
    ),
    "golang-lru": Library("github.com/hashicorp/golang-lru/v2@v2.0.7", "_Freq$"),
    "golang-set": Library(
        "github.com/deckarep/golang-set/v2@v2.9.0",
        "^Benchmark(Union|Intersect|IsSubset|Clone)100Unsafe$",
    ),
    "orderedmap": Library(
        "github.com/elliotchance/orderedmap/v3@v3.1.0",
        "^BenchmarkOrderedMap(String)?_(Get|Iterate)$",
    ),
    "xsync": Library(
        "github.com/puzpuzpuz/xsync/v4@v4.5.0", "^BenchmarkMap(Range|Int_WarmUp)$/reads=(99|75)%"
    ),
}
