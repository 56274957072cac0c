"""Runs a program under several strategies and backends, and checks each run.

Standard output and standard error, merged, go to FileCheck. Options that are not listed here
are passed on to `fgg run`.
"""

import argparse
import itertools
import shlex
import subprocess
import sys


def run(command):
    return subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, check=False)


def find_fault(result, args, expected):
    if result.returncode != args.exit:
        return f"exit status {result.returncode}, wanted {args.exit}"
    if expected is not None:
        wanted = expected.decode(errors="replace")
        return None if result.stdout == expected else f"wanted this output:\n{wanted}"
    command = ["FileCheck", "--match-full-lines", f"--check-prefixes={args.prefix}"]
    check = subprocess.run([*command, args.checks or args.file], input=result.stdout, check=False)
    return "FileCheck failed" if check.returncode else None


def expected_output(args):
    if args.expect:
        with open(args.expect, "rb") as file:
            return file.read()
    if args.like_go or args.like_library:
        oracle = ["go", "run"] if args.like_go else ["fgg", "run", "--link=separate"]
        result = run([*oracle, args.file])
        if result.returncode or not result.stdout:
            sys.exit(f"`{shlex.join(oracle)}` failed or printed nothing:\n{result.stdout.decode()}")
        return result.stdout
    return None


def strategies_of(args):
    """`auto` mixes `mono` and `dict`, so it has to pass wherever both do."""
    named = args.strategies.split(",")
    return dict.fromkeys(named + ["auto", "auto -Os"] * ({"mono", "dict"} <= set(named)))


def runs_of(args):
    """Natively, `dict` and `auto` have to pass in both ways of linking."""
    is_whole = args.whole or args.file.endswith((".mlir", ".mlirbc"))
    for strategy, backend in itertools.product(strategies_of(args), args.backends.split(",")):
        yield strategy, backend
        if backend == "native" and strategy in ("dict", "auto") and not is_whole:
            yield f"{strategy} --link=separate", backend


def main():
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    parser.add_argument("file")
    parser.add_argument("-s", "--strategies", default="mono,dict,erasure")
    parser.add_argument("-b", "--backends", default="native,go")
    parser.add_argument("--exit", type=int, default=0, help="the exit status of each run")
    parser.add_argument("--prefix", default="CHECK", help="FileCheck's prefixes")
    parser.add_argument("--checks", help="the file with the CHECK lines, if not the program")
    parser.add_argument("--expect", help="a file with the exact output, in place of CHECK lines")
    parser.add_argument("--like-go", action="store_true", help="expect what `go run` prints")
    parser.add_argument(
        "--like-library", action="store_true", help="expect what it prints with all of Go's library"
    )
    parser.add_argument("--whole", action="store_true", help="leave out --link=separate")
    args, options = parser.parse_known_args()

    expected = expected_output(args)
    for strategy, backend in runs_of(args):
        flag = "--pass-pipeline" if strategy.startswith("fgg-") else "--strategy"
        command = ["fgg", "run", *f"{flag}={strategy}".split(), f"--backend={backend}"]
        command += ["--verify-each", *options, args.file]
        result = run(command)
        if fault := find_fault(result, args, expected):
            sys.exit(f"{shlex.join(command)}\n{result.stdout.decode(errors='replace')}\n{fault}")


if __name__ == "__main__":
    main()
