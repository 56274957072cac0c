"""Runs lit on the given tests, or on all, and ends with `N passed, N failed`.

Run it as `./dev test`. Arguments that start with `-` are options of lit.
"""

import json
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def in_build_tree(path: str, build: Path) -> Path:
    """lit finds its configuration by a test's path in the build tree."""
    for candidate in (Path(path).resolve(), ROOT / path):
        if candidate.exists() and candidate.is_relative_to(ROOT / "test"):
            return build / candidate.relative_to(ROOT)
    sys.exit(f"error: {path} is not a file or folder under test/")


def main() -> int:
    lit, build, *arguments = sys.argv[1:]
    options = [word for word in arguments if word.startswith("-")]
    tests = [in_build_tree(word, Path(build)) for word in arguments if word not in options]
    with tempfile.NamedTemporaryFile("r") as report:
        command = [lit, "-sv", "--no-progress-bar", "-o", report.name, *options]
        status = subprocess.run([*command, *(tests or [Path(build, "test")])], check=False)
        results = json.loads(report.read() or '{"tests": []}')["tests"]
    codes = Counter(result["code"] for result in results)
    passed = codes["PASS"] + codes["XFAIL"]
    skipped = codes["UNSUPPORTED"] + codes["SKIPPED"]
    failed = len(results) - passed - skipped - codes["EXCLUDED"]
    print(f"{passed} passed, {failed} failed" + (f", {skipped} skipped" if skipped else ""))
    return status.returncode


if __name__ == "__main__":
    sys.exit(main())
