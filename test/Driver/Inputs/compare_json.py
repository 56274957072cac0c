"""Checks what `fgg compare --json` says of compare-json.go."""

import hashlib
import json
import sys

with open(sys.argv[1]) as file:
    report = json.load(file)

assert report["version"] == 1
assert report["machine"]["cores"] >= 1
assert report["tools"]["go"].startswith("go1.")
assert report["options"]["setting"] == "paper"
assert report["options"]["program_args"] == ["a b", "--json"]
assert report["reference"] == "go"

rows = {row["name"]: row for row in report["contestants"]}
assert list(rows) == ["mono", "mono/go", "hybrid", "hybrid/go", "go"]
assert (rows["mono/go"]["strategy"], rows["mono/go"]["backend"]) == ("mono", "go")
assert rows["go"]["strategy"] is None

output = "true true [a b --json]\n"
for row in rows.values():
    assert (row["status"], row["same_output"], row["stdout"]) == ("accepted", True, output), row
    # Either runtime alone has tens of thousands.
    assert 50 < row["instructions"] < 5000, row
    assert (len(row["compilations"]), len(row["runs"])) == (1, 2)
    for run in row["runs"]:
        assert run["exit_status"] == 7
        assert run["stdout_sha256"] == hashlib.sha256(output.encode()).hexdigest()
    low, high = sorted(run["peak_bytes"] for run in row["runs"])
    assert row["run_peak_bytes"] == {"median": (low + high) / 2, "min": low, "max": high}

# main, and Pair and Count for each of two types or for their one shape.
assert (rows["mono"]["bodies"], rows["mono"]["dictionaries"]) == (5, 0)
assert (rows["go"]["bodies"], rows["go"]["dictionaries"]) == (3, 4)
assert rows["hybrid"]["dictionaries"] == rows["hybrid/go"]["dictionaries"] >= 2
