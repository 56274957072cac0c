"""Runs the tests of Go's standard packages as native code, and counts those that pass.

Each package's tests run with -test.short in its own folder. By default the packages are all that
have tests.
"""

import argparse
import re
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

TIMEOUT_SECONDS = 300


def find_packages(source: Path) -> list[str]:
    folders = {test.parent.relative_to(source) for test in source.rglob("*_test.go")}
    return sorted(
        str(folder)
        for folder in folders
        if not any(part in ("testdata", "vendor") or part[0] == "_" for part in folder.parts)
    )


def run_tests(binary: Path, folder: Path) -> tuple[bool, str]:
    """Whether all pass, and their output."""
    result = subprocess.run(
        [binary, "-test.v", "-test.short", f"-test.timeout={TIMEOUT_SECONDS}s"],
        cwd=folder,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        check=False,
    )
    return result.returncode == 0, result.stdout.decode(errors="replace")


def try_package(package: str, source: Path, counts: Counter[str]) -> str:
    with tempfile.TemporaryDirectory() as scratch:
        binary = Path(scratch, "package.test")
        command = ["fgg", "test", "--backend=native", "-c", "-o", str(binary), package]
        build = subprocess.run(command, cwd=scratch, capture_output=True, text=True, check=False)
        if build.returncode:
            counts["packages not built"] += 1
            return "not built: " + build.stderr.partition("\n")[0]
        if not binary.exists():
            return "no tests for this machine"
        is_success, output = run_tests(binary, source / package)
    failed = re.findall(r"^--- FAIL: (\S+)", output, re.MULTILINE)
    counts["tests passed"] += len(re.findall(r"^--- PASS: ", output, re.MULTILINE))
    counts["tests failed"] += len(failed)
    counts["packages passed" if is_success else "packages failed"] += 1
    if is_success:
        return "ok"
    return "FAIL " + " ".join(failed) + ("" if output.endswith("FAIL\n") else " (stopped early)")


def main() -> int:
    parser = argparse.ArgumentParser(prog="./dev library", description=__doc__)
    parser.add_argument("packages", nargs="*")
    args = parser.parse_args()
    compiler = shutil.which("fgg") or sys.exit("fgg is not on the PATH")
    source = Path(compiler).resolve().parent.parent / "share/fgg/go/src"
    counts: Counter[str] = Counter()
    for package in args.packages or find_packages(source):
        print(f"{package}: {try_package(package, source, counts)}", flush=True)
    print(", ".join(f"{count} {what}" for what, count in sorted(counts.items())))
    return int(counts["packages failed"] + counts["packages not built"] > 0)


if __name__ == "__main__":
    sys.exit(main())
