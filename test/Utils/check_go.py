"""Checks the Go that `fgg emit` prints for a test. Further arguments are options of `fgg emit`.

It must be formatted as gofmt would, be accepted by `fgg check`, and match the test's GO lines.
"""

import subprocess
import sys
import tempfile
from pathlib import Path


def main():
    test, *options = sys.argv[1:]
    with tempfile.TemporaryDirectory() as folder:
        printed = Path(folder, "main.go")
        subprocess.run(["fgg", "emit", "--to=go", "-o", printed, *options, test], check=True)
        difference = subprocess.run(["gofmt", "-d", printed], stdout=subprocess.PIPE, check=False)
        if difference.returncode or difference.stdout:
            sys.exit(difference.stdout.decode())
        if "// GO" in Path(test).read_text():
            command = ["FileCheck", "--check-prefix=GO", f"--input-file={printed}", test]
            subprocess.run(command, check=True)
        subprocess.run(["fgg", "check", printed], check=True)


if __name__ == "__main__":
    main()
