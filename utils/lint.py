"""Checks format and style: of the given files, or else of the whole project.

Run it as `./dev lint`, which builds what clang-tidy reads and provides ruff and mypy.
"""

import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BUILD = ROOT / "build"
CLANG_FORMAT = "clang-format"
CLANG_TIDY = "clang-tidy"
# Holds an empty file for each input that clang-tidy has passed, named by its hash.
TIDY_CACHE = Path(os.environ["FGG_CACHE_DIR"], "clang-tidy")
INCLUDE = re.compile(rb'^#include "([^"]+)"', re.MULTILINE)


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE, text=True, check=True).stdout


def passes(command: Sequence[str | Path], files: Sequence[Path]) -> bool:
    return not files or subprocess.run([*command, *files], cwd=ROOT, check=False).returncode == 0


def project_files() -> list[Path]:
    names = output_of("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard")
    return [ROOT / name for name in names.split("\0") if (ROOT / name).is_file()]


@cache
def included_by(file: Path) -> list[Path]:
    """The project's own headers, written or generated, that `file` names."""
    names = [name.decode() for name in INCLUDE.findall(file.read_bytes())]
    bases = (ROOT, ROOT / "include", BUILD)
    return [base / name for name in names for base in bases if (base / name).is_file()]


def inputs_of(source: Path) -> list[Path]:
    found = [source]
    for file in found:
        found += [header for header in included_by(file) if header not in found]
    return found


@cache
def tidy_version() -> str:
    return output_of(CLANG_TIDY, "--version").partition("Host CPU")[0]


def cache_entry(source: Path, command: str) -> Path:
    """Names everything that the result depends on, apart from where the checkout is."""
    digest = hashlib.sha256((tidy_version() + command.replace(str(ROOT), "")).encode())
    configs = [folder / ".clang-tidy" for folder in source.parents if folder.is_relative_to(ROOT)]
    for file in [*filter(Path.is_file, configs), *inputs_of(source)]:
        digest.update(hashlib.sha256(file.read_bytes()).digest())
    return TIDY_CACHE / digest.hexdigest()


def tidy_one(source: Path, command: str) -> bool:
    entry = cache_entry(source, command)
    if entry.exists():
        return True
    flags = shlex.split(command)[1:]
    flags = flags[: flags.index("-o")]
    result = subprocess.run(
        [CLANG_TIDY, "--quiet", source, "--", *flags],
        cwd=BUILD,
        capture_output=True,
        text=True,
        check=False,
    )
    if result.returncode:
        print(result.stdout or result.stderr, flush=True)
        return False
    entry.touch()
    return True


def tidy(files: Sequence[Path]) -> bool:
    """Checks the sources among `files`, and with them the headers that they include."""
    entries = json.loads((BUILD / "compile_commands.json").read_text())
    commands = {Path(entry["file"]): entry["command"] for entry in entries}
    sources = [file for file in files if file in commands]
    TIDY_CACHE.mkdir(parents=True, exist_ok=True)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return all(list(pool.map(lambda source: tidy_one(source, commands[source]), sources)))


def gofmt(files: Sequence[Path]) -> bool:
    result = subprocess.run(["gofmt", "-d", *files], input=b"", capture_output=True, check=False)
    sys.stdout.buffer.write(result.stdout + result.stderr)
    return not (result.returncode or result.stdout)


def main() -> int:
    files = [Path(name).resolve() for name in sys.argv[1:]] or project_files()
    cpp = [file for file in files if file.suffix in (".c", ".cpp", ".h")]
    python = [file for file in files if file.suffix == ".py"]
    typed = [file for file in python if not file.is_relative_to(ROOT / "test")]
    own = (ROOT / "lib", ROOT / "runtime")
    go = [file for file in files if file.suffix == ".go" and any(map(file.is_relative_to, own))]
    module = [sys.executable, "-m"]
    mypy = [*module, "mypy", "--strict", "--no-error-summary", f"--cache-dir={BUILD}/mypy-cache"]
    results = {
        "clang-format": passes([CLANG_FORMAT, "--dry-run", "--Werror"], cpp),
        "gofmt": not go or gofmt(go),
        "ruff check": passes([*module, "ruff", "check", "--quiet"], python),
        "ruff format": passes([*module, "ruff", "format", "--quiet", "--diff"], python),
        "mypy": passes(mypy, typed),
        "clang-tidy": tidy(cpp),
    }
    failed = [name for name, passed in results.items() if not passed]
    print(f"lint failed: {', '.join(failed)}" if failed else "lint passed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
